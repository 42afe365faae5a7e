package twiddle.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.ChildJvm;
import twiddle.editormap.Panels;
import twiddle.testing.Juce;
import twiddle.testing.Program;

/** Plugins read DISPLAY from the environment, so {@link AtTheDesktop} runs in a process of its own. */
class EditorWindowTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void editorsWorkUnderAWindowManagerAndTheSessionOutlivesTheServer(boolean isolated, @TempDir Path folder)
            throws IOException {
        List<String> plugins =
                List.of(Juce.instrument().toString(), Panels.bundle().toString(), "" + isolated);
        ProcessBuilder user = ChildJvm.command(AtTheDesktop.class, List.of("-XX:TieredStopAtLevel=1"), plugins);
        ProcessBuilder manager = new ProcessBuilder("openbox", "--sm-disable", "--startup", "echo managing");
        try (Xvfb screen = new Xvfb(folder)) {
            List.of(user, manager).forEach(command -> command.environment().putAll(screen.environment()));
            try (Program openbox = new Program(manager)) {
                openbox.awaitOut("managing");
                try (Program session = new Program(user)) {
                    session.awaitOut("ready to lose the server");
                    screen.close();
                    Program.Result result = session.finish("");
                    assertThat(result.out()).as(result.err()).contains("still here");
                }
            }
        }
    }
}
