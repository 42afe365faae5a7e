package twiddle.front.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** Jupyter's own client, through test/jupyter/relay.py, with the kernel installed in a folder of the test's. */
final class Jupyter {
    /** Debian's own, which has Debian's Jupyter. */
    private static final String PYTHON = "/usr/bin/python3";

    private Jupyter() {}

    static void install(Path home) {
        assertThat(Program.output(inside(home, Twiddle.command(home, "kernel", "install", "--device", "silent"))))
                .contains(home + "/jupyter/kernels/twiddle");
    }

    static ProcessBuilder relay(Path home, String... arguments) {
        List<String> words = new ArrayList<>(List.of(
                PYTHON, Path.of("test/jupyter/relay.py").toAbsolutePath().toString()));
        words.addAll(List.of(arguments));
        return inside(home, Twiddle.command(home).command(words));
    }

    private static ProcessBuilder inside(Path home, ProcessBuilder command) {
        command.environment().put("XDG_DATA_HOME", home.toString());
        command.environment().remove("JUPYTER_DATA_DIR");
        command.environment().remove("JUPYTER_PATH");
        return command;
    }
}
