package twiddle.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import twiddle.base.ChildJvm;
import twiddle.front.cli.Main;

/** The twiddle command, to hand to {@link Program}. It runs in a folder that also holds its autosaves and history. */
public final class Twiddle {
    public static final Path SCRIPT = Path.of("bin/twiddle").toAbsolutePath();

    private Twiddle() {}

    /** Straight from the classes under test. */
    public static ProcessBuilder command(Path folder, String... arguments) {
        List<String> options = List.of("-XX:-UseSerialGC", "-XX:+UseZGC", "-XX:TieredStopAtLevel=1");
        return isolated(ChildJvm.command(Main.class, options, List.of(arguments)), folder);
    }

    /** Through bin/twiddle, which first builds the checkout if it has changed. */
    public static ProcessBuilder script(Path folder, String... arguments) {
        List<String> words = new ArrayList<>(List.of(SCRIPT.toString()));
        words.addAll(List.of(arguments));
        return isolated(new ProcessBuilder(words), folder);
    }

    /** Waits for a REPL or headless server to be ready, and returns its port. */
    public static int port(Program twiddle) {
        return Integer.parseInt(twiddle.awaitOut("nrepl://127.0.0.1:(\\d+)\n").group(1));
    }

    /** It finds no sound device unless a {@link JackServer} adopts it. */
    private static ProcessBuilder isolated(ProcessBuilder command, Path folder) {
        command.environment().put("XDG_STATE_HOME", folder.resolve(".state").toString());
        command.environment().put("JACK_DEFAULT_SERVER", "twiddle-test-none");
        command.environment().put("ALSA_CONFIG_PATH", "/dev/null");
        return command.directory(folder.toFile());
    }
}
