package twiddle.data;

import twiddle.base.TwiddleException;

/** A parameter value given from 0 to 1 rather than in the parameter's own units. */
public record Norm(double value) implements Literal {
    static final String TAG = "twiddle/norm";

    public Norm {
        if (!(value >= 0 && value <= 1)) {
            throw new TwiddleException("(norm " + value + ") is out of range: a normalized value is 0 to 1.");
        }
    }

    @Override
    public Tagged literal() {
        return new Tagged(TAG, value);
    }

    @Override
    public String toString() {
        return "(norm " + value + ")";
    }
}
