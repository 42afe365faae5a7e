package twiddle.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Edn;
import twiddle.testing.MemoryCap;

class SetFuzzTest {
    private static final List<String> JUNK = List.of(
            "nil",
            "-1",
            "1e999",
            "##NaN",
            "[]",
            "{}",
            "#{}",
            "()",
            "\"\"",
            ":master",
            "1/0",
            "x",
            "#a/b 1",
            "[nil]",
            "\\c",
            "99999999999999999999");

    @Test
    void anyDamageGivesASetThatCanBeWrittenOrAClearError() {
        String[] words =
                UserFiles.text(Path.of("test/resources/samples/set-v1.edn")).split("(?<=[\\s\\[{(])|(?=[\\s\\]})])");
        Random random = new Random(4);
        int opened = 0;
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            String[] damaged = words.clone();
            int at = random.nextInt(words.length);
            while (words[at].isBlank()) at = random.nextInt(words.length);
            damaged[at] =
                    random.nextBoolean() ? JUNK.get(random.nextInt(JUNK.size())) : words[random.nextInt(words.length)];
            SavedSet set;
            try {
                set = MemoryCap.within(() -> SetReader.of(Edn.read(String.join("", damaged), "the text")));
            } catch (TwiddleException e) {
                assertThat(e.getMessage()).isNotBlank();
                refused++;
                continue;
            }
            assertThat(SetReader.of(Edn.read(Edn.write(SetWriter.data(set)), "the copy"))
                            .states())
                    .isEqualTo(set.states());
            opened++;
        }
        assertThat(opened).isPositive();
        assertThat(refused).isPositive();
    }
}
