package twiddle.sweep;

import java.util.List;

/** One thing for a {@link Studio} to do. */
public sealed interface Request {
    record ListFreeParameters() implements Request {}

    /** Each point is a value for each axis. */
    record Resolve(List<List<Object>> points) implements Request {}

    record FindOnset(ResolvedPoint point, double settle) implements Request {}

    /** {@code file} is where the audio goes, or empty. */
    record Render(ResolvedPoint point, double settle, String file) implements Request {}

    /** Whether it makes sound, and so needs plugins that have not played before. */
    default boolean plays() {
        return this instanceof FindOnset || this instanceof Render;
    }
}
