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

class LauncherTest {
    @Test
    void runsThroughALinkWithNoLocaleAndBuildsOnlyOnce(@TempDir Path parent) throws IOException {
        Path folder = Files.createDirectory(parent.resolve("répétition générale"));
        Files.writeString(
                folder.resolve("été.clj"), "(println \"é\" (clojure-version) (twiddle.device.Collector/isZgc))");
        ProcessBuilder command = Twiddle.script(folder, "run", "été.clj");
        command.command()
                .set(
                        0,
                        Files.createSymbolicLink(folder.resolve("tw"), Twiddle.SCRIPT)
                                .toString());
        command.environment().remove("LC_ALL");
        command.environment().put("LANG", "C");
        command.environment().put("JAVA_HOME", folder.toString());
        command.environment().merge("PATH", System.getProperty("java.home") + "/bin", (path, jdk) -> path + ":" + jdk);

        try (Program first = new Program(command);
                Program atOnce = new Program(command)) {
            assertThat(first.finish("").out()).as(first.err()).matches("é 1\\.12\\.\\d+ true\n");
            assertThat(atOnce.finish("").out()).as(atOnce.err()).isEqualTo(first.out());
            assertThat(first.err().contains("twiddle: building") && atOnce.err().contains("twiddle: building"))
                    .isFalse();
            assertThat(Program.run(command)).isEqualTo(new Result(0, first.out(), ""));
            Files.delete(folder.resolve("tw")); // or else JUnit warns of a link out of its folder
        }
    }
}
