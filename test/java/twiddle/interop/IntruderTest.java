package twiddle.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.Jobs;
import twiddle.testing.Program;
import twiddle.testing.Program.Result;
import twiddle.testing.Twiddle;

/** Plugins that meddle with the process, each in a twiddle of its own. test/native/intruder.cpp describes the plugin. */
class IntruderTest {
    private static final String ASK = """
            (defn ask [text]
              (-> (twiddle.session.Session/shared) .plugins (.slot "i") .plugin .conversions (.parse 0 text) .getAsDouble long))
            """;

    @TempDir
    Path folder;

    private ProcessBuilder withIntruder(String code) {
        String load = Jobs.text("(plugin :i %s)", Fixtures.bundle("intruder"));
        return Twiddle.command(folder, "--device", "silent", "eval", load + ASK + code);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "(ask \"small-stack\")", "(ask \"fork\")", "(ask \"keep-calling\")"})
    void noCallToTheHostEndsTheProcessOrKeepsItFromEnding(String code) {
        assertThat(Program.run(withIntruder(code))).isEqualTo(new Result(0, "1\n", ""));
    }

    @Test
    void theFolderUmaskSignalsAndVariablesStayAsTheyWere() throws IOException {
        String code = """
                (require '[clojure.java.shell :refer [sh]])
                (spit "before" "")
                (ask "change-process")
                (save-set "my.edn")
                (load-set "my.edn")
                (render {:chain [{:plugin (get-in (current-set) [:plugins :i :path]) :params {:roam 1}}] :bars 1})
                (spit "after" "")
                (prn (try ((fn deeper [] (inc (deeper)))) (catch StackOverflowError _ :overflow))
                     (sh "sh" "-c" "echo $JACK_DEFAULT_SERVER; exit 3"))
                (Thread/sleep 1000000)
                """;
        try (Program twiddle = new Program(withIntruder(code))) {
            assertThat(twiddle.awaitOut(".*\n").group())
                    .isEqualTo(":overflow {:exit 3, :out \"twiddle-test-none\\n\", :err \"\"}\n");
            twiddle.signal("TERM");
            assertThat(twiddle.finish("").status()).isIn(1, 143);
        }
        assertThat(folder.resolve("my.edn")).exists();
        assertThat(Files.getPosixFilePermissions(folder.resolve("after")))
                .isEqualTo(Files.getPosixFilePermissions(folder.resolve("before")));
    }

    @Test
    void pluginsGetADecimalPointAndNoDefaultDisplay() throws IOException {
        Path locales = Files.createDirectory(folder.resolve("locales"));
        External.run("localedef", "-i", "de_DE", "-f", "UTF-8", locales.resolve("de_DE.UTF-8"));
        ProcessBuilder command = withIntruder(
                "[(ask \"decimal-point\") (ask \"change-process\") (ask \"decimal-point\") (ask \"display\") (format \"%.1f\" 0.5)]");
        command.environment().putAll(Map.of("LOCPATH", locales.toString(), "LC_ALL", "de_DE.UTF-8"));
        command.environment().remove("DISPLAY");
        assertThat(Program.output(command)).isEqualTo("[1 1 1 1 \"0,5\"]\n");
    }

    @Test
    void aStackOverflowIsSurvivedAfterAPluginMadeTheStacksExecutable() {
        String code = Jobs.text(
                "(plugin :p %s {:class \"Probe\"}) (try ((fn deeper [] (inc (deeper)))) (catch StackOverflowError _ :overflow))",
                Fixtures.bundle("probe", "-z", "execstack"));
        assertThat(Program.output(Twiddle.command(folder, "eval", code))).isEqualTo(":overflow\n");
    }
}
