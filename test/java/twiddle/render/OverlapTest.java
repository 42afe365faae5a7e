package twiddle.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.TwiddleException;
import twiddle.testing.Jobs;

/** A long render reads and writes on other threads than its plugins'. */
class OverlapTest {
    private static final int FRAMES = 20 * Background.PIECE + 123;

    @TempDir
    Path folder;

    private Rendered render(String keys, Path out) {
        Path input = Jobs.write(
                folder.resolve("in.wav"),
                44_100,
                Jobs.sine(440, 0.5, FRAMES, 44_100),
                Jobs.sine(31, 0.9, FRAMES, 44_100));
        String job =
                "{:chain [\"ZamCompX2\"] :input %s :out %s :block 100 :tail 0.3 :features [:rms :loudness :centroid] "
                        + keys + "}";
        return Renderer.render(Job.of(Jobs.of(job, input, out)), AudioSink.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":sample-rate 48000 :mono? true :bits 16"})
    void theResultIsThatOfOneThread(String keys) {
        Rendered alone = render(keys + " :threads 1", folder.resolve("one.wav"));
        Rendered overlapped = render(keys + " :threads 2", folder.resolve("two.wav"));
        assertThat(alone.rms()).isGreaterThan(0.1);
        assertThat(overlapped.features()).isEqualTo(alone.features());
        assertThat(folder.resolve("two.wav")).hasSameBinaryContentAs(folder.resolve("one.wav"));
    }

    @Test
    void aFailureToWriteReachesTheRender() {
        try (WriteBehind behind = new WriteBehind(1, (_, _, _) -> {
            throw new TwiddleException("The disk is full.");
        })) {
            behind.write(new float[1][Background.PIECE], 0, Background.PIECE);
            assertThatThrownBy(behind::finish).hasMessage("The disk is full.");
        }
    }
}
