package twiddle.mainthread;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;

/** Identifies whose code the main thread is running, so that the right plugin is disabled if a call never returns. */
public final class Callee {
    private final String name;
    private final Path library;
    private volatile @Nullable String refusal;

    /** For work that belongs to no plugin. */
    Callee(String name) {
        this(name, Path.of(""));
    }

    public Callee(String name, Path library) {
        this.name = name;
        this.library = library;
    }

    /** A callee on the same library's thread. If it hangs, this callee stays usable. */
    public Callee beside(String other) {
        return new Callee(other, library);
    }

    MainLoop loop() {
        return MainLoop.of(library);
    }

    String name() {
        return name;
    }

    public boolean isHung() {
        return refusal != null;
    }

    void markHung(Duration limit) {
        refusal = name + " did not answer within " + limit.toSeconds()
                + " s, and twiddle no longer calls it. Unload it; the other plugins are unaffected.";
    }

    public void refuseIfHung() {
        String message = refusal;
        if (message != null) throw new TwiddleException(message);
    }
}
