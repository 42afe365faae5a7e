package twiddle.pattern;

import java.util.function.UnaryOperator;

/**
 * A value that moves from {@code low} to {@code high}, along the parameter's taper, as the position goes from 0 to 1.
 * Each end is any value a {@link Hap} can have, so it may itself move.
 */
public record Between(Object low, Object high, Curve position) {
    public Between withEnds(UnaryOperator<Object> change) {
        return new Between(change.apply(low), change.apply(high), position);
    }
}
