package twiddle.pattern;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** What is known of a pattern from its form alone. The size counts the form's parts as they would be printed. The parameters that notes have {@code locked} are among the targets once the notes have a plugin. */
public record Traits(long size, Set<Target> targets, Set<Object> locked, boolean hasFunction, boolean hasRamp) {
    @Limit("Parts in one pattern, as it is written out")
    static final int MAX_PARTS = 200_000;

    public static final Traits PLAIN = new Traits(1, Set.of(), Set.of(), false, false);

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
        Set<Object> locked = new LinkedHashSet<>();
        parts.forEach(part -> targets.addAll(part.targets));
        parts.forEach(part -> locked.addAll(part.locked));
        return new Traits(
                1 + parts.stream().mapToLong(Traits::size).sum(),
                Collections.unmodifiableSet(targets),
                Collections.unmodifiableSet(locked),
                parts.stream().anyMatch(Traits::hasFunction),
                parts.stream().anyMatch(Traits::hasRamp));
    }

    public Traits withSize(long newSize) {
        return new Traits(newSize, targets, locked, hasFunction, hasRamp);
    }

    public Traits withTarget(Target target) {
        Traits aimed = new Traits(size, Set.of(target), Set.of(), hasFunction, hasRamp);
        for (Object name : locked) aimed = aimed.withLock(name);
        return aimed;
    }

    public Traits withLock(Object name) {
        Set<Target> all = new LinkedHashSet<>(targets);
        for (Target target : targets)
            if (target instanceof Target.Notes) all.add(new Target.Param(target.plugin(), name));
        Set<Object> names = new LinkedHashSet<>(locked);
        names.add(name);
        return new Traits(
                size, Collections.unmodifiableSet(all), Collections.unmodifiableSet(names), hasFunction, hasRamp);
    }
}
