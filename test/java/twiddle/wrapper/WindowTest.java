package twiddle.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;
import twiddle.editor.Xvfb;
import twiddle.testing.External;
import twiddle.testing.Program;

/** Plugins read DISPLAY from the environment, so {@link AtTheWindow} runs in a process of its own. */
class WindowTest {
    @Test
    void itListsPluginsShowsAnEditorTakesADropAndSaysWhatIsWrong(@TempDir Path folder) throws IOException {
        Path dropper = folder.resolve("drop");
        External.run("g++", "-Wall", "-Werror", "-o", dropper, "test/native/drop.cpp", "-lX11");
        ProcessBuilder user = ChildJvm.command(
                AtTheWindow.class, List.of("-XX:TieredStopAtLevel=1"), List.of(folder.toString(), dropper.toString()));
        try (Xvfb screen = new Xvfb(folder)) {
            user.environment().putAll(screen.environment());
            Program.Result result = Program.run(user);
            assertThat(result.out()).as(result.err()).contains("all seen");
        }
    }
}
