package twiddle.pattern;

import twiddle.base.TwiddleException;
import twiddle.data.Ratio;

/** A stretch of time in bars, which includes its begin but not its end. */
public record Span(Ratio begin, Ratio end) {
    public Span {
        if (begin.compareTo(end) > 0) {
            throw new TwiddleException("A span cannot end at bar " + end + ", before it begins at bar " + begin + ".");
        }
    }

    public static Span bar(long bar) {
        return new Span(Ratio.of(bar), Ratio.of(bar + 1));
    }

    public Ratio length() {
        return end.minus(begin);
    }

    public boolean isEmpty() {
        return begin.equals(end);
    }

    /** The time the two share, which may be empty. */
    public Span within(Span other) {
        Ratio from = begin.max(other.begin);
        return new Span(from, end.min(other.end).max(from));
    }
}
