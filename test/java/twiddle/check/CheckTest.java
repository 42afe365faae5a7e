package twiddle.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Fixtures;
import twiddle.testing.Program;
import twiddle.testing.Program.Result;
import twiddle.testing.Twiddle;

class CheckTest {
    @TempDir
    Path folder;

    private Result check(Path bundle, String name) {
        return Program.run(Twiddle.command(folder, "check", bundle.toString(), "--class", name));
    }

    private static List<String> grades(Result result) {
        return result.out()
                .lines()
                .map(line -> line.substring(0, 16).strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void aRealPluginPassesEveryTrial() {
        Result result = Program.run(Twiddle.command(folder, "check", "ZamComp"));
        assertThat(grades(result))
                .as(result.toString())
                .containsExactlyElementsOf(Arrays.stream(Trial.values())
                        .map(trial -> "ok " + trial)
                        .toList());
        assertThat(result.status()).isZero();
    }

    @Test
    void chanceIsATraitAndNoFailure() {
        Result result = check(Fixtures.bundle("habits"), "Hoarder");
        assertThat(grades(result)).as(result.out()).contains("trait repeats");
        assertThat(result.status()).as(result.out()).isZero();
    }

    @Test
    void aProgramThatNoSaveHoldsIsAFailure() {
        Result result = check(Fixtures.bundle("observed"), "Forgetful");
        assertThat(grades(result)).as(result.out()).contains("ok sound", "FAIL programs", "FAIL live", "ok exit");
        assertThat(result.status()).isOne();
    }

    @Test
    void aCrashFailsItsOwnTrialAndTheRestGoOn() {
        Result result = check(Fixtures.bundle("observed"), "Brittle");
        assertThat(grades(result)).as(result.out()).endsWith("ok live", "FAIL editors", "ok exit");
        assertThat(result.out()).contains("status 134");
        assertThat(result.status()).isOne();
    }

    @Test
    void anUnknownPluginGetsOneLine() {
        Result result = Program.run(Twiddle.command(folder, "check", "ZamCmop"));
        assertThat(result.err()).contains("Did you mean \"ZamComp\"?").hasLineCount(1);
        assertThat(result.status()).isOne();
    }
}
