package twiddle.pattern;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** What is known of a pattern from its form alone. The size counts the form's parts as they would be printed. */
public record Traits(long size, Set<Target> targets, boolean hasFunction, boolean hasRamp) {
    @Limit("Parts in one pattern, as it is written out")
    static final int MAX_PARTS = 200_000;

    public static final Traits PLAIN = new Traits(1, Set.of(), false, false);

    public Traits {
        checkSize(size);
    }

    public static void checkSize(long size) {
        if (size > MAX_PARTS) {
            throw new TwiddleException(
                    "The pattern has more than the limit of " + MAX_PARTS + " parts. Split it into smaller ones.");
        }
    }

    public static Traits around(List<Traits> parts) {
        Set<Target> targets = new LinkedHashSet<>();
        parts.forEach(part -> targets.addAll(part.targets));
        return new Traits(
                1 + parts.stream().mapToLong(Traits::size).sum(),
                Collections.unmodifiableSet(targets),
                parts.stream().anyMatch(Traits::hasFunction),
                parts.stream().anyMatch(Traits::hasRamp));
    }

    public Traits withSize(long newSize) {
        return new Traits(newSize, targets, hasFunction, hasRamp);
    }

    public Traits withTarget(Target target) {
        return new Traits(size, Set.of(target), hasFunction, hasRamp);
    }
}
