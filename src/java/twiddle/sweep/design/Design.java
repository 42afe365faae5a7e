package twiddle.sweep.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.render.ChainLink;

/** The points of a sweep, each computed from its index: every combination of its parts, the last varying fastest. */
public final class Design {
    @Limit("Points in a sweep")
    public static final int MAX_POINTS = 1_000_000_000;

    @Limit("Axes of one design in a sweep")
    static final int MAX_AXES = 1000;

    public static final List<String> KEYS = List.of("grid", "random", "sobol", "points");

    private final List<Part> parts;
    private final List<Axis> axes = new ArrayList<>();
    private long size = 1;

    /** Some axes, and the values that they take together. */
    interface Part {
        List<Axis> axes();

        long size();

        List<Object> point(long index);

        /** Gives enough values that, if they are good, all are. */
        void forEachValue(BiConsumer<Axis, Object> action);

        /** Where the user wrote a value, if that is not plain from its axis. */
        default Optional<String> placeOf(Axis axis, Object value) {
            return Optional.empty();
        }
    }

    Design(List<Part> parts) {
        this.parts = parts;
        Set<String> columns = new HashSet<>();
        for (Part part : parts) {
            axes.addAll(part.axes());
            size *= part.size();
            if (size > MAX_POINTS) {
                throw new TwiddleException("The sweep has more than the limit of " + MAX_POINTS + " points.");
            }
        }
        for (Axis axis : axes) {
            String place = axis.link() + " " + axis.kind();
            if (!columns.add(axis.column()) || (axis.kind() != Axis.Kind.PARAMETER && !columns.add(place)))
                throw new TwiddleException("The sweep has the axis " + axis.column() + " twice.");
        }
    }

    public static Design of(Options options, List<ChainLink> chain, long seed) {
        List<Part> parts = new ArrayList<>();
        for (Varied varied : Varied.all(options, "grid", chain)) {
            if (varied.levels.size() == 0) {
                throw new TwiddleException("In a :grid, " + varied.axis.column() + " needs values or (steps n).");
            }
            parts.add(new Drawn(List.of(varied), varied.levels.size(), index -> List.of(varied.levels.get(index))));
        }
        options.find("points").ifPresent(points -> parts.add(ListedPoints.of(points, options, chain)));
        if (options.has("random") && options.has("sobol")) {
            throw new TwiddleException("The sweep has both :random and :sobol. Give one of them.");
        }
        String drawn = options.has("random") ? "random" : "sobol";
        if (options.has(drawn) != options.has("count")) {
            throw new TwiddleException(":random or :sobol goes with :count, the number of points to draw. Give both.");
        }
        if (options.has(drawn)) {
            List<Varied> varied = Varied.all(options, drawn, chain);
            LongFunction<double[]> positions =
                    drawn.equals("random") ? random(varied.size(), seed) : sobol(varied.size(), seed);
            parts.add(new Drawn(
                    varied,
                    options.integer("count", 0, 1, MAX_POINTS),
                    index -> Varied.at(varied, positions.apply(index))));
        }
        if (parts.isEmpty())
            throw new TwiddleException("The sweep has no points. Give :grid, :random, :sobol or :points.");
        return new Design(parts);
    }

    /** Neighbouring seeds are first scattered, or their sweeps would be one sweep shifted by a point. */
    private static LongFunction<double[]> random(int axes, long seed) {
        long base = new SplittableRandom(seed).nextLong();
        return index -> new SplittableRandom(new SplittableRandom(base + index).nextLong())
                .doubles(axes)
                .toArray();
    }

    /** Seed 0 is the plain sequence. Any other flips bits of each coordinate, which keeps it as even. */
    static LongFunction<double[]> sobol(int axes, long seed) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(axes);
        long[] flips = seed == 0
                ? new long[axes]
                : new SplittableRandom(seed).longs(axes, 0, 1L << 52).toArray();
        return index -> {
            double[] point;
            synchronized (sequence) {
                point = sequence.skipTo((int) index);
            }
            for (int i = 0; i < axes; i++) point[i] = (double) ((long) (point[i] * 0x1p52) ^ flips[i]) / 0x1p52;
            return point;
        };
    }

    public List<Axis> axes() {
        return axes;
    }

    public long size() {
        return size;
    }

    /** A value for each axis. */
    public List<Object> point(long index) {
        List<Object> values = new ArrayList<>(axes.size());
        long stride = size;
        for (Part part : parts) {
            stride /= part.size();
            values.addAll(part.point(index / stride % part.size()));
        }
        return values;
    }

    public void forEachValue(BiConsumer<Axis, Object> action) {
        parts.forEach(part -> part.forEachValue(action));
    }

    /** The same for the first point, whose refusal may also be no fault of its values. */
    public TwiddleException locatedAtFirst(TwiddleException refusal) {
        List<Object> first = point(0);
        return IntStream.range(0, axes.size())
                .mapToObj(i -> parts.stream().flatMap(part -> part.placeOf(axes.get(i), first.get(i)).stream()))
                .flatMap(places -> places)
                .findFirst()
                .map(place -> new TwiddleException(
                        refusal.getMessage() + " That was with the values of " + place + ".", refusal))
                .orElse(refusal);
    }

    /** The refusal of a value, with the line that it was on. */
    public TwiddleException located(Axis axis, Object value, TwiddleException refusal) {
        return parts.stream()
                .flatMap(part -> part.placeOf(axis, value).stream())
                .findFirst()
                .map(place -> new TwiddleException(place + ": " + refusal.getMessage(), refusal))
                .orElse(refusal);
    }

    public record Varied(Axis axis, AxisValues levels) {
        public static List<Varied> all(Options options, String key, List<ChainLink> chain) {
            if (!options.has(key)) return List.of();
            List<Varied> all = new ArrayList<>();
            BiConsumer<Object, Object> add = (name, values) -> {
                Axis axis = Axis.of(name, chain);
                all.add(new Varied(axis, AxisValues.of(values, axis)));
            };
            if (options.require(key) instanceof Map) options.entries(key).forEach(add);
            else
                options.list(key).stream()
                        .map(pair -> pair(pair, key))
                        .forEach(pair -> add.accept(pair.get(0), pair.get(1)));
            if (all.isEmpty() || all.size() > MAX_AXES) {
                throw new TwiddleException(
                        ":" + key + " has " + all.size() + " axes. Give from 1 to " + MAX_AXES + ".");
            }
            return all;
        }

        private static List<Object> pair(Object item, String key) {
            if (item instanceof List<?> pair && pair.size() == 2) return Plain.list(item, ":" + key);
            throw Plain.expected("An item of :" + key, "an axis and its values", item);
        }

        public static List<Object> at(List<Varied> varied, double[] positions) {
            return IntStream.range(0, positions.length)
                    .mapToObj(i -> varied.get(i).levels.at(positions[i]))
                    .toList();
        }
    }

    record Drawn(List<Varied> varied, long size, LongFunction<List<Object>> points) implements Part {
        @Override
        public List<Axis> axes() {
            return varied.stream().map(Varied::axis).toList();
        }

        @Override
        public List<Object> point(long index) {
            return points.apply(index);
        }

        @Override
        public void forEachValue(BiConsumer<Axis, Object> action) {
            for (Varied one : varied) one.levels.extremes().forEach(value -> action.accept(one.axis, value));
        }
    }
}
