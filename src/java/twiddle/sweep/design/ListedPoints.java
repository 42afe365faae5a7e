package twiddle.sweep.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.render.ChainLink;

/** Points given one by one, as maps or as the rows of a CSV file. */
record ListedPoints(List<Axis> axes, long size, IntFunction<List<Object>> rows, IntFunction<String> places)
        implements Design.Part {
    static ListedPoints of(Object given, Options options, List<ChainLink> chain) {
        if (!(given instanceof List<?>))
            return PointsCsvReader.read(options.path("points").orElseThrow(), chain);
        List<Object> points = options.list("points");
        if (points.isEmpty()) throw new TwiddleException(":points is empty.");
        List<Object> names =
                List.copyOf(Plain.entries(points.getFirst(), "A point").keySet());
        for (Object point : points) {
            Map<Object, Object> values = Plain.entries(point, "A point");
            if (values.size() == names.size() && values.keySet().containsAll(names)) continue;
            throw Plain.expected(
                    "Each of the :points", "a map with the axes of the first, " + Plain.show(names), point);
        }
        return new ListedPoints(
                names.stream().map(name -> Axis.of(name, chain)).toList(),
                points.size(),
                index -> {
                    List<Object> values = new ArrayList<>();
                    for (Object name : names)
                        values.add(Objects.requireNonNull(((Map<?, ?>) points.get(index)).get(name)));
                    return values;
                },
                index -> "point " + (index + 1) + " of the :points");
    }

    @Override
    public List<Object> point(long index) {
        return rows.apply((int) index);
    }

    @Override
    public void forEachValue(BiConsumer<Axis, Object> action) {
        for (int index = 0; index < size; index++) {
            List<Object> point = point(index);
            for (int i = 0; i < point.size(); i++) action.accept(axes.get(i), point.get(i));
        }
    }

    @Override
    public Optional<String> placeOf(Axis axis, Object value) {
        int column = axes.indexOf(axis);
        return IntStream.range(0, column < 0 ? 0 : (int) size)
                .filter(row -> point(row).get(column).equals(value))
                .mapToObj(places)
                .findFirst();
    }
}
