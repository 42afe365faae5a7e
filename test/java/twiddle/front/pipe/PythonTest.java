package twiddle.front.pipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.External;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** With Debian's Python, NumPy and pandas, and the package as pip installs it. */
class PythonTest {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    static Path folder;

    /** The package finds the bin/twiddle that was beside it, which here runs the classes under test. */
    @BeforeAll
    static void install() throws IOException {
        Path command = Files.createDirectories(folder.resolve("bin")).resolve("twiddle");
        Files.writeString(
                command,
                Twiddle.command(folder).command().stream()
                        .map(word -> "'" + word + "'")
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
        External.run("chmod", "+x", command);
        External.run("cp", "-r", "python", folder);
        Program.output(python(
                "-m",
                "pip",
                "install",
                "--quiet",
                "--no-index",
                "--no-deps",
                "--no-build-isolation",
                "--target",
                "site",
                "./python"));
    }

    private static ProcessBuilder python(String... arguments) {
        ProcessBuilder command = Twiddle.command(folder)
                .command(Stream.concat(Stream.of(PYTHON), Stream.of(arguments)).toList());
        command.environment().put("PYTHONPATH", folder.resolve("site").toString());
        command.environment().put("IPYTHONDIR", folder.resolve("ipython").toString());
        command.environment().put("TMPDIR", folder.toString());
        command.environment().put("PATH", "/usr/bin:/bin");
        command.environment().remove("TWIDDLE");
        return command;
    }

    private static String absolute(String file) {
        return Path.of(file).toAbsolutePath().toString();
    }

    @Test
    void thePackagePassesItsTests() {
        Program.Result result = Program.run(python(absolute("test/python/test_twiddle.py")));
        assertThat(result.err()).containsPattern("Ran [1-9]\\d* tests").endsWith("OK\n");
    }

    @Test
    void theNotebookBuildsADataSet() {
        assertThat(Program.output(
                        python(absolute("test/jupyter/relay.py"), absolute("notebooks/4-python-data-set.ipynb"))))
                .contains("audio/00000_note=48_synth.cutoff=300_velocity", "(24, 8000) quieter: 24");
    }
}
