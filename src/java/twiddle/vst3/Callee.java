package twiddle.vst3;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;

/** Whose code the main thread is running, and so who is to blame if it never comes back. */
final class Callee {
    private final String name;
    private volatile @Nullable String refusal;

    Callee(String name) {
        this.name = name;
    }

    String name() {
        return name;
    }

    boolean isHung() {
        return refusal != null;
    }

    void markHung(Duration limit) {
        refusal = name + " did not answer within " + limit.toSeconds()
                + " s, and twiddle no longer calls it. Unload it; the other plugins are unaffected.";
    }

    void refuseIfHung() {
        String message = refusal;
        if (message != null) throw new TwiddleException(message);
    }
}
