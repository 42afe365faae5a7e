package twiddle.sweep;

import java.util.List;
import twiddle.base.TwiddleException;

/** The answer to a {@link Request}. Unless it is DONE, the value is a message. */
public record Reply(Kind kind, Object value) {
    public enum Kind {
        DONE,
        /** It was turned down in good order. */
        REFUSED,
        /** A plugin crashed or hung. */
        LOST,
        /** Something that is no fault of the point, such as a full disk: the sweep stops, and can be resumed. */
        FATAL
    }

    /** Whether it is DONE rather than LOST. The other two are thrown. */
    boolean isDoneOrThrow() {
        if (kind == Kind.REFUSED || kind == Kind.FATAL) throw new TwiddleException((String) value);
        return kind == Kind.DONE;
    }

    public List<Object> data() {
        return List.of(kind.name(), value);
    }

    public static Reply fromData(Object data) {
        List<?> fields = (List<?>) data;
        return new Reply(Kind.valueOf((String) fields.get(0)), fields.get(1));
    }
}
