package twiddle.param;

/** One parameter's real and normalized values. Pure: any thread may use it, and it never calls the plugin. */
public interface Scale {
    /** From a number, display text, list entry, boolean or {@code Norm}. Out of range is an error that gives it. */
    double normalize(Object value);

    /** The number in displayed units: the index of a list entry, and 0 or 1 for a toggle. */
    double denormalize(double normalized);
}
