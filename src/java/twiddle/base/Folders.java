package twiddle.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where twiddle keeps its own files, by the XDG conventions. The folders may not exist yet. */
public final class Folders {
    private Folders() {}

    public static Path home() {
        return fromEnvironment("HOME", Path.of(System.getProperty("user.home")));
    }

    /** What can be made again: scan results, editor maps. */
    public static Path cache() {
        return fromEnvironment("XDG_CACHE_HOME", home().resolve(".cache")).resolve("twiddle");
    }

    /** What should outlive a crash: autosaves, REPL history. */
    public static Path state() {
        return fromEnvironment("XDG_STATE_HOME", home().resolve(".local/state")).resolve("twiddle");
    }

    /** Deletes a scratch folder of ours with all that is in it, as far as it is still there. */
    public static void discard(Path scratch) {
        try (Stream<Path> files = Files.walk(scratch)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException _) {
            // Parent and child may both be clearing it.
        }
    }

    private static Path fromEnvironment(String variable, Path otherwise) {
        String value = System.getenv(variable);
        return value != null && value.startsWith("/") ? Path.of(value) : otherwise;
    }
}
