package twiddle.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;
import twiddle.session.Session;
import twiddle.testing.DocExamples;
import twiddle.testing.Program;

/** These pages' examples write files where they run, so they run in a process with a folder of its own. */
class ManualTest {
    static final class Pages {
        private Pages() {}

        public static void main(String[] pages) throws Throwable {
            Session.shared().chooseDevice("silent");
            for (String page : pages)
                for (DynamicTest example : DocExamples.of(page))
                    example.getExecutable().execute();
            Session.closeShared();
        }
    }

    @Test
    void renderingFeaturesAndSweeps(@TempDir Path folder) {
        List<String> pages = Stream.of("rendering", "features", "sweeps")
                .map(page -> Path.of("docs", page + ".md").toAbsolutePath().toString())
                .toList();
        Program.output(ChildJvm.command(Pages.class, List.of("-XX:TieredStopAtLevel=1"), pages)
                .directory(folder.toFile()));
        assertThat(folder.resolve("heat.png")).isNotEmptyFile();
    }
}
