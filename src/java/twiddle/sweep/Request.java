package twiddle.sweep;

import java.util.List;

/** One thing for a {@link Studio} to do. */
public record Request(Kind kind, List<Object> arguments) {
    public enum Kind {
        /** For each plugin, the keys of the parameters that are free to vary. */
        LIST,
        /** From the axes' values at some points, to what each shows in its row and what its plugins are set to. */
        RESOLVE,
        /** From a resolved point and a :settle, to the time of its first sound. */
        PROBE,
        /** From a resolved point, a :settle and a file name or "", to its status, features and any samples. */
        RENDER
    }

    static Request of(Kind kind, Object... arguments) {
        return new Request(kind, List.of(arguments));
    }

    /** Whether it must have plugins with no past. */
    boolean plays() {
        return kind == Kind.PROBE || kind == Kind.RENDER;
    }

    public List<Object> data() {
        return List.of(kind.name(), arguments);
    }

    public static Request fromData(Object data) {
        List<?> fields = (List<?>) data;
        return new Request(Kind.valueOf((String) fields.get(0)), List.copyOf((List<?>) fields.get(1)));
    }
}
