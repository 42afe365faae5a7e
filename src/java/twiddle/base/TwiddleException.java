package twiddle.base;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: what was wrong, with which value, and what to do. */
public class TwiddleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TwiddleException(String message) {
        super(message);
    }

    public TwiddleException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** One line about any failure: our own message as it is, anything else with its class name. */
    public static String describe(Throwable failure) {
        String message = failure.getMessage();
        String kind = failure.getClass().getSimpleName();
        if (message == null) return kind;
        return failure instanceof TwiddleException ? message : kind + ": " + message;
    }
}
