package twiddle.base;

import java.nio.file.Path;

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

    private static Path fromEnvironment(String variable, Path otherwise) {
        String value = System.getenv(variable);
        return value != null && value.startsWith("/") ? Path.of(value) : otherwise;
    }
}
