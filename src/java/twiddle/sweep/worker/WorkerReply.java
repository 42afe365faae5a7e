package twiddle.sweep.worker;

import java.util.List;
import java.util.Map;
import twiddle.base.TwiddleException;
import twiddle.data.Key;

/** The answer to a {@link WorkerRequest}. */
public sealed interface WorkerReply {
    /** For each plugin, the keys of the parameters that are free to vary. */
    record FreeParameters(List<List<Key>> keys) implements WorkerReply {}

    record Resolved(List<ResolvedPoint> points) implements WorkerReply {}

    /** By column, for the axes whose parameters have any. */
    record Units(Map<String, String> byColumn) implements WorkerReply {}

    /** The time of a point's first sound. */
    record Onset(double seconds) implements WorkerReply {}

    /** {@code samples} is empty unless a user's function needs them. */
    record Measurements(String status, Map<Key, Object> features, int sampleRate, List<float[]> samples)
            implements WorkerReply {}

    /** The request was turned down in good order. */
    record Refused(String reason) implements WorkerReply {}

    /** A plugin crashed or hung. */
    record Lost(String reason) implements WorkerReply {}

    /** Something that is no fault of the point, such as a full disk. The sweep stops, and can be resumed. */
    record Fatal(String reason) implements WorkerReply {}

    /** Throws the reason of a refusal or a fatal error. Any other reply is returned. */
    default WorkerReply orThrow() {
        if (this instanceof Refused(String reason)) throw new TwiddleException(reason);
        if (this instanceof Fatal(String reason)) throw new TwiddleException(reason);
        return this;
    }
}
