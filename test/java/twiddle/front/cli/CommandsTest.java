package twiddle.front.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Program;
import twiddle.testing.Program.Result;
import twiddle.testing.Twiddle;

class CommandsTest {
    @TempDir
    Path folder;

    private Result twiddle(String... arguments) {
        return Program.run(Twiddle.command(folder, arguments));
    }

    @Test
    void evalPrintsTheLastValueAndKeepsNativeOutputOffStdout() {
        String noisy = "(.waitFor (.start (.inheritIO (ProcessBuilder. [\"echo\" \"noise\"]))))";
        assertThat(twiddle("eval", noisy + " (print \"é \") @(atom {:a \"b\"})"))
                .isEqualTo(new Result(0, "é {:a \"b\"}\n", "noise\n"));
    }

    @Test
    void aScriptFromWindowsRunsUpToItsErrorWhichNamesTheLine() throws IOException {
        Files.writeString(
                folder.resolve("set.clj"),
                "\uFEFF(prn *command-line-args* \"a\r\nb\")\r\n\r\n(help :nope)\r\n(prn 2)\r\n");
        Result result = twiddle("run", "set.clj", "x");
        assertThat(result.status()).isOne();
        assertThat(result.out()).isEqualTo("(\"x\") \"a\\nb\"\n");
        assertThat(result.err())
                .startsWith("set.clj:4: There is no help on nope.")
                .hasLineCount(1);
    }

    @Test
    void parametersPrintAsATable() {
        Result result = twiddle("--device", "silent", "eval", "(plugin :synth \"Twiddle Synth\") (params :synth)");
        assertThat(result.out())
                .as(result.err())
                .containsPattern("(?m)^\\d+ +:cutoff ")
                .doesNotContain("{");
    }

    @Test
    void aScriptCanChooseItsExitStatus() {
        assertThat(twiddle("eval", "(System/exit 7)")).isEqualTo(new Result(7, "", ""));
    }

    @Test
    void misuseGetsOneLine() {
        assertThat(twiddle("run", "gone.clj"))
                .isEqualTo(new Result(1, "", "Cannot read gone.clj: there is no such file or folder.\n"));
        assertThat(twiddle("eval", "--device", "pulse", "1").err())
                .contains("jack, system or silent")
                .hasLineCount(1);
        assertThat(twiddle("docter").err()).contains("Did you mean doctor?").hasLineCount(1);
    }

    @Test
    void scanAndDoctorNameWhatIsBroken() throws IOException {
        Files.createDirectories(folder.resolve("plugins/Hollow.vst3"));
        ProcessBuilder scan = Twiddle.command(folder, "scan");
        scan.environment().put("VST3_PATH", folder.resolve("plugins").toString());
        assertThat(Program.output(scan))
                .contains("Twiddle Synth", "ZamComp")
                .containsPattern("(?s)Cannot be used:.*Hollow.vst3: \\S");

        ProcessBuilder doctor = Twiddle.command(folder, "doctor");
        doctor.environment().put("VST3_PATH", folder.resolve("plugins").toString());
        assertThat(Program.output(doctor))
                .containsPattern("ok +JDK +2")
                .containsPattern("ok +audio files")
                .containsPattern("note +device jack +No JACK server")
                .containsPattern("ok +device silent")
                .containsPattern("note +plugins .* cannot")
                .contains("real-time priority", folder.resolve("plugins").toString());
    }
}
