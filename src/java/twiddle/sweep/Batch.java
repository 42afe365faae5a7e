package twiddle.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Clip;
import twiddle.analysis.Features;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;

/** Takes points to a runner, first to be resolved and then to be rendered, and makes rows of its replies. */
record Batch(Features features, double settle, Path folder) {
    /** {@code file} is where its audio goes, relative to the folder, or empty. */
    record Point(long index, List<Object> values, String file) {}

    private record Resolved(Point point, List<?> data) {}

    /** Gives a row for each point, though not always in order. */
    void run(Runner runner, List<Point> points, Consumer<Row> rows) {
        List<Resolved> ready = new ArrayList<>();
        resolve(runner, points, ready, rows);
        if (ready.isEmpty()) return;
        Iterator<Resolved> next = ready.iterator();
        runner.ask(ready.stream().map(this::request).toList(), reply -> rows.accept(row(next.next(), reply)));
    }

    private static void resolve(Runner runner, List<Point> points, List<Resolved> ready, Consumer<Row> rows) {
        Reply reply = runner.ask(new Request(
                Request.Kind.RESOLVE, points.stream().<Object>map(Point::values).toList()));
        if (reply.kind() == Reply.Kind.DONE) {
            Iterator<?> resolved = ((List<?>) reply.value()).iterator();
            for (Point point : points) ready.add(new Resolved(point, (List<?>) resolved.next()));
        } else if (points.size() == 1) {
            rows.accept(failed(points.getFirst(), points.getFirst().values, reply));
        } else {
            for (Point point : points) resolve(runner, List.of(point), ready, rows);
        }
    }

    private Request request(Resolved one) {
        String file =
                one.point.file.isEmpty() ? "" : folder.resolve(one.point.file).toString();
        return Request.of(Request.Kind.RENDER, one.data, settle, file);
    }

    private Row row(Resolved one, Reply reply) {
        List<Object> shown = Plain.list(one.data.getFirst(), "A point");
        if (reply.kind() != Reply.Kind.DONE) return failed(one.point, shown, reply);
        List<?> result = (List<?>) reply.value();
        String status = (String) result.get(0);
        Map<Key, @Nullable Object> values = new LinkedHashMap<>();
        ((Map<?, ?>) result.get(1)).forEach((column, value) -> values.put((Key) column, value));
        try {
            if (features.hasFunctions()) values.putAll(features.applyFunctions(clip(result)));
        } catch (TwiddleException e) {
            status = "error: " + e.getMessage();
        }
        return new Row(one.point.index, shown, values, status, one.point.file);
    }

    private static Clip clip(List<?> result) {
        float[][] samples = ((List<?>) result.get(3)).toArray(float[][]::new);
        Clip clip = new Clip(Features.MAX_FUNCTION_SAMPLES);
        clip.begin(((Number) result.get(2)).intValue(), samples.length);
        clip.write(samples, 0, samples[0].length);
        return clip;
    }

    private static Row failed(Point point, List<Object> shown, Reply reply) {
        String message = (String) reply.value();
        if (reply.kind() == Reply.Kind.FATAL) throw new TwiddleException(message);
        return new Row(
                point.index, shown, Map.of(), reply.kind() == Reply.Kind.LOST ? message : "error: " + message, "");
    }
}
