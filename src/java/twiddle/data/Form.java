package twiddle.data;

import java.util.ArrayList;
import java.util.List;

/** A list that starts with a symbol, such as {@code (fast 2 "c4")}. It is data: nothing evaluates it. */
public record Form(String head, List<Object> arguments) {
    public Form {
        arguments = List.copyOf(arguments);
    }

    public static Form of(String head, Object... arguments) {
        return new Form(head, List.of(arguments));
    }

    /** With one more argument. */
    public Form with(Object last) {
        List<Object> all = new ArrayList<>(arguments);
        all.add(last);
        return new Form(head, all);
    }
}
