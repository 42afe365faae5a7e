package twiddle.sweep;

import java.util.List;
import java.util.Map;
import twiddle.base.TwiddleException;
import twiddle.data.Key;

/** The answer to a {@link Request}. */
public sealed interface Reply {
    /** For each plugin, the keys of the parameters that are free to vary. */
    record FreeParameters(List<List<Key>> keys) implements Reply {}

    record Resolved(List<ResolvedPoint> points) implements Reply {}

    /** The time of a point's first sound. */
    record Onset(double seconds) implements Reply {}

    /** {@code samples} is empty unless a user's function needs them. */
    record Measurements(String status, Map<Key, Object> features, int sampleRate, List<float[]> samples)
            implements Reply {}

    /** The request was turned down in good order. */
    record Refused(String reason) implements Reply {}

    /** A plugin crashed or hung. */
    record Lost(String reason) implements Reply {}

    /** Something that is no fault of the point, such as a full disk. The sweep stops, and can be resumed. */
    record Fatal(String reason) implements Reply {}

    /** Throws the reason of a refusal or a fatal error. Any other reply is returned. */
    default Reply orThrow() {
        if (this instanceof Refused(String reason)) throw new TwiddleException(reason);
        if (this instanceof Fatal(String reason)) throw new TwiddleException(reason);
        return this;
    }
}
