package twiddle.pattern;

/** A position from 0 to 1 at a time in absolute bars, good over its hap's part. Reading one allocates nothing. */
@FunctionalInterface
public interface Curve {
    double at(double bar);
}
