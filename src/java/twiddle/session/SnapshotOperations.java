package twiddle.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.param.ParamInfo;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.set.Address;

/** Snapshots: maps from a plugin's key to a map of its real values. Only {@link #apply} changes the sound. */
public final class SnapshotOperations {
    private final SetEditor setEditor;
    private final ParameterOperations params;

    SnapshotOperations(SetEditor setEditor, ParameterOperations params) {
        this.setEditor = setEditor;
        this.params = params;
    }

    /** Of these owners or, with none, of every plugin. */
    public Map<Key, Map<Key, Object>> take(List<?> owners) {
        Map<Control, Double> values = new LinkedHashMap<>();
        List<?> wanted = owners.isEmpty()
                ? setEditor.set().plugins().keySet().stream()
                        .filter(key -> !setEditor.loadedSet().isMissing(key))
                        .toList()
                : owners;
        for (Object owner : wanted) {
            setEditor.loadedSet().slot(Key.of(owner)).refreshValues();
            for (Control control : setEditor.loadedSet().controls(Key.of(owner)).values()) {
                ParamInfo info = control.info();
                // Choosing a program would overwrite all the other values.
                if (info.is(ParamInfo.Flag.READ_ONLY) || info.is(ParamInfo.Flag.PROGRAM_CHANGE)) continue;
                values.put(control, control.slot().plugin().value(info.id()));
            }
        }
        return snapshot(values);
    }

    public void apply(Object snapshot) {
        params.set(resolve(snapshot));
    }

    /** For each value that differs, or that only one of them has, the pair of both. */
    public static Map<Object, Map<Object, List<@Nullable Object>>> diff(Object before, Object after) {
        Map<Object, Map<Object, List<@Nullable Object>>> diff = new LinkedHashMap<>();
        List<Map<Object, Object>> both =
                List.of(Plain.entries(before, "A snapshot"), Plain.entries(after, "A snapshot"));
        for (int side = 0; side < both.size(); side++) {
            int index = side;
            both.get(side)
                    .forEach((owner, values) -> Plain.entries(values, "The values of " + owner)
                            .forEach((name, value) -> diff.computeIfAbsent(owner, _ -> new LinkedHashMap<>())
                                    .computeIfAbsent(name, _ -> new ArrayList<>(Collections.nCopies(2, null)))
                                    .set(index, value)));
        }
        diff.values().forEach(values -> values.values().removeIf(pair -> same(pair.get(0), pair.get(1))));
        diff.values().removeIf(Map::isEmpty);
        return diff;
    }

    private static boolean same(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Number x && b instanceof Number y) return x.doubleValue() == y.doubleValue();
        return a != null && a.equals(b);
    }

    /** From a snapshot or a plugin's key. Each value moves {@code :amount} of the way to a random one within limits. */
    public Map<Key, Map<Key, Object>> randomize(Object from, @Nullable Object given) {
        Options options = new Options(given, "the options of randomize", "seed", "amount", "limits");
        long seed = Plain.integer(options.find("seed").orElse(0), ":seed", Long.MIN_VALUE, Long.MAX_VALUE);
        double amount = options.number("amount", 1, 0, 1);
        Map<Control, double[]> limits = limits(options.entries("limits"));
        Map<Control, Double> values = resolve(from instanceof Map<?, ?> ? from : take(List.of(Key.of(from))));
        values.replaceAll((control, value) -> {
            if (control.info().is(ParamInfo.Flag.BYPASS)) return value;
            double[] range = limits.getOrDefault(control, new double[] {0, 1});
            // Seeded by name, so that a value does not depend on which others are in the snapshot.
            double random = new SplittableRandom(seed * 0x9E3779B97F4A7C15L
                            + control.address().toString().hashCode())
                    .nextDouble();
            double target = range[0] + random * (range[1] - range[0]);
            return Math.clamp(value + amount * (target - value), range[0], range[1]);
        });
        return snapshot(values);
    }

    private Map<Control, double[]> limits(Map<Object, Object> given) {
        Map<Control, double[]> limits = new HashMap<>();
        given.forEach((owner, ranges) -> Plain.entries(ranges, "The :limits of " + owner)
                .forEach((name, range) -> {
                    Control control = params.control(owner, name);
                    List<Object> ends = Plain.list(range, "A limit");
                    if (ends.size() != 2) throw Plain.expected("A limit", "two values, as in [200 4000]", range);
                    double a = control.normalize(ends.get(0));
                    double b = control.normalize(ends.get(1));
                    limits.put(control, new double[] {Math.min(a, b), Math.max(a, b)});
                }));
        return limits;
    }

    /** A pattern that moves the values that differ: over a number of bars, or by a pattern from 0 to 1. */
    public Pattern morph(Object from, Object to, Object how) {
        Pattern position = how instanceof Number ? Patterns.call("ramp", List.of(0, 1, how)) : Patterns.of(how);
        Map<Control, Double> start = resolve(from);
        List<Pattern> moves = new ArrayList<>();
        resolve(to).forEach((control, end) -> {
            double begin = start.getOrDefault(control, control.resting());
            if (begin == end) return;
            Pattern path = Patterns.call("between", List.of(new Norm(begin), new Norm(end), position));
            moves.add(Patterns.automate(
                    control.address().owner(), control.address().param(), path));
        });
        if (moves.isEmpty())
            throw new TwiddleException("The two snapshots are the same, so there is nothing to morph.");
        return Patterns.call("stack", moves);
    }

    private Map<Control, Double> resolve(Object snapshot) {
        Map<Control, Double> values = new LinkedHashMap<>();
        Plain.entries(snapshot, "A snapshot")
                .forEach((owner, given) ->
                        values.putAll(params.resolve(Key.of(owner), Plain.entries(given, "The values of " + owner))));
        return values;
    }

    private static Map<Key, Map<Key, Object>> snapshot(Map<Control, Double> values) {
        Map<Key, Map<Key, Object>> snapshot = new LinkedHashMap<>();
        values.forEach((control, value) -> {
            Address address = LoadedSet.shownAddress(control);
            snapshot.computeIfAbsent(address.owner(), _ -> new LinkedHashMap<>())
                    .put(address.param(), control.realOrNormalized(value));
        });
        return snapshot;
    }
}
