package twiddle.front.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Eventually;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** Types at the real prompt, in tmux. */
class TerminalTest {
    @TempDir
    Path folder;

    @Test
    void aPerformerTypesCompletesInterruptsAndQuits() {
        ProcessBuilder twiddle = Twiddle.command(folder);
        twiddle.command().addAll(0, tmuxWords("-f", "/dev/null", "new-session", "-d", "-x", "120", "-y", "100"));
        Program.output(twiddle);
        try {
            await("twiddle on silent clock");
            enter("(plugin :synth");
            tmux("send-keys", "\"Twiddle Synth\") (play :a (notes :synth \"c4\")) (str \"play\" 'ing)", "Enter");
            await("\"playing\"");

            awaitPrompt();
            tmux("send-keys", "(automa", "Tab", ":sy", "Tab", ":cuto", "Tab");
            await("(automate :synth :cutoff");
            tmux("send-keys", "C-c");

            enter("(do (println (* 6 7) 'spins) (loop [] (recur)))");
            await("42 spins");
            tmux("send-keys", "C-c");
            await("Interrupted.");

            enter("(do (future (Thread/sleep 200) (twiddle.base.Notices/say \"news\")) (pos? (:callbacks (status))))");
            await("\ntrue\n");
            await("twiddle: news\n");

            awaitPrompt();
            assertThat(folder.resolve(".nrepl-port")).exists();
            assertThat(folder.resolve(".state/twiddle/history")).content().contains("(plugin :synth");
            tmux("send-keys", "C-d");
            Eventually.holds(
                    "it quits",
                    () -> Program.run(new ProcessBuilder(tmuxWords("has-session")))
                                    .status()
                            != 0);
            assertThat(folder.resolve(".nrepl-port")).doesNotExist();
        } finally {
            Program.run(new ProcessBuilder(tmuxWords("kill-server")));
        }
    }

    private void enter(String line) {
        awaitPrompt();
        tmux("send-keys", line, "Enter");
    }

    private void awaitPrompt() {
        Eventually.holds(this::screen, Eventually.CAP, () -> screen().strip().endsWith("user=>"));
    }

    private void await(String text) {
        Eventually.holds(() -> text + " in\n" + screen(), Eventually.CAP, () -> screen().contains(text));
    }

    private String screen() {
        return tmux("capture-pane", "-p");
    }

    private String tmux(String... arguments) {
        return Program.output(new ProcessBuilder(tmuxWords(arguments)));
    }

    private List<String> tmuxWords(String... arguments) {
        List<String> words =
                new ArrayList<>(List.of("tmux", "-S", folder.resolve("tmux").toString()));
        words.addAll(List.of(arguments));
        return words;
    }
}
