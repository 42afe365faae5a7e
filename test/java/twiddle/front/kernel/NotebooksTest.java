package twiddle.front.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import twiddle.testing.Program;

/** Executes the notebooks, and checks that what their text says can be seen in their outputs. */
class NotebooksTest {
    @TempDir
    static Path home;

    @BeforeAll
    static void install() {
        Jupyter.install(home);
    }

    @Test
    void aFirstSet() {
        assertThat(execute("1-first-set"))
                .contains(
                        "<title>eb3 at 1/4<",
                        "<td>Cutoff</td>",
                        ">:synth :cutoff<",
                        ">4000<",
                        "<audio controls",
                        "image/png");
    }

    @Test
    void aCompressorSweep() {
        assertThat(execute("2-compressor-sweep"))
                .contains("<th>comp.threshold</th>", "<td>47</td>", "image/png", "<audio controls")
                .containsPattern("<th>share</th>.*?<tbody><tr><td>:?comp.threshold<");
    }

    @Test
    void editorHints() {
        assertThat(execute("3-editor-hints"))
                .contains("a: Attack :attack</span>", "<td>Threshold</td>", "<audio controls");
    }

    private static String execute(String name) {
        Path file = Path.of("notebooks", name + ".ipynb").toAbsolutePath();
        assertThat(JsonMapper.shared().readTree(file).findValues("outputs"))
                .as("stored outputs")
                .isNotEmpty()
                .allMatch(JsonNode::isEmpty);
        JsonNode executed = JsonMapper.shared().readTree(Program.output(Jupyter.relay(home, file.toString())));
        return executed.findValues("outputs").toString().replaceAll("[A-Za-z0-9+/]{200,}", "...");
    }
}
