package twiddle.rack;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import twiddle.param.TextTable;

class TextTableCacheTest {
    @Test
    void theVersion1SampleOpens() {
        Map<Integer, TextTable> tables = TextTableCache.read(Path.of("test/resources/samples/parameter-texts-1.edn"));
        assertThat(tables.get(0).steps()).isEqualTo(31);
        assertThat(List.of(
                        tables.get(0).text(4 / 31.0),
                        tables.get(1).text(0.999),
                        tables.get(1).text(1)))
                .containsExactly("5", "POLY", "MONO");
    }
}
