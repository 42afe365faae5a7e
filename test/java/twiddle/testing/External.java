package twiddle.testing;

import java.util.Arrays;

/** {@link Program#output} for a command whose words are paths and numbers as well as strings. */
public final class External {
    private External() {}

    public static String run(Object... words) {
        return Program.output(
                new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList()));
    }
}
