package twiddle.sweep.worker;

import java.util.List;

/** One thing for a {@link PointRenderer} to do. */
public sealed interface WorkerRequest {
    record ListFreeParameters() implements WorkerRequest {}

    /** Each point is a value for each axis. */
    record Resolve(List<List<Object>> points) implements WorkerRequest {}

    record ListUnits(List<Object> point) implements WorkerRequest {}

    record FindOnset(ResolvedPoint point, double settle) implements WorkerRequest {}

    /** {@code file} is where the audio goes, or empty. */
    record Render(ResolvedPoint point, double settle, String file) implements WorkerRequest {}

    /** Whether it makes sound, and so needs plugins that have not played before. */
    default boolean plays() {
        return this instanceof FindOnset || this instanceof Render;
    }
}
