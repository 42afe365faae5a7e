package twiddle.sweep.worker;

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
import twiddle.sweep.results.AudioFileNames;
import twiddle.sweep.results.ResultRow;

/** Takes points to a runner, first to be resolved and then to be rendered, and makes rows of its replies. */
public record BatchDispatcher(Features features, double settle, Path folder) {
    /** {@code file} is where its audio goes, relative to the folder, or empty. The {@code named} axes are added to it. */
    public record Point(long index, List<Object> values, String file, List<String> named) {}

    private record Ready(Point point, ResolvedPoint resolved) {}

    /** Gives a row for each point, though not always in order. */
    void run(RequestRunner runner, List<Point> points, UserFunctionStopper functions, Consumer<ResultRow> rows) {
        List<Ready> ready = new ArrayList<>();
        resolve(runner, points, ready, rows);
        if (ready.isEmpty()) return;
        Iterator<Ready> next = ready.iterator();
        runner.ask(
                ready.stream().map(this::request).toList(), reply -> rows.accept(row(next.next(), reply, functions)));
    }

    private static void resolve(RequestRunner runner, List<Point> points, List<Ready> ready, Consumer<ResultRow> rows) {
        WorkerReply reply = runner.ask(
                new WorkerRequest.Resolve(points.stream().map(Point::values).toList()));
        if (reply instanceof WorkerReply.Resolved(List<ResolvedPoint> resolved)) {
            for (int i = 0; i < points.size(); i++) ready.add(new Ready(points.get(i), resolved.get(i)));
        } else if (points.size() == 1) {
            rows.accept(failed(points.getFirst(), points.getFirst().values, reply));
        } else {
            for (Point point : points) resolve(runner, List.of(point), ready, rows);
        }
    }

    private WorkerRequest request(Ready one) {
        String file =
                one.point.file.isEmpty() ? "" : folder.resolve(fileOf(one)).toString();
        return new WorkerRequest.Render(one.resolved, settle, file);
    }

    private ResultRow row(Ready one, WorkerReply reply, UserFunctionStopper functions) {
        if (!(reply instanceof WorkerReply.Measurements measured))
            return failed(one.point, one.resolved.shown(), reply);
        String status = measured.status();
        Map<Key, @Nullable Object> values = new LinkedHashMap<>(measured.features());
        try {
            if (features.hasFunctions()) values.putAll(functions.call(() -> features.applyFunctions(clip(measured))));
        } catch (TwiddleException e) {
            status = "error: " + e.getMessage();
        }
        return new ResultRow(one.point.index, one.resolved.shown(), values, status, fileOf(one));
    }

    private static String fileOf(Ready one) {
        return AudioFileNames.withAxes(one.point.file, one.point.named, one.resolved.shown());
    }

    private static Clip clip(WorkerReply.Measurements measured) {
        float[][] samples = measured.samples().toArray(float[][]::new);
        Clip clip = new Clip(Features.MAX_FUNCTION_SAMPLES);
        clip.begin(measured.sampleRate(), samples.length);
        clip.write(samples, 0, samples[0].length);
        return clip;
    }

    private static ResultRow failed(Point point, List<Object> shown, WorkerReply reply) {
        String status = switch (reply) {
            case WorkerReply.Lost(String reason) -> reason;
            case WorkerReply.Refused(String reason) -> "error: " + reason;
            default -> throw new IllegalStateException("Unexpected reply: " + reply.orThrow());
        };
        return new ResultRow(point.index, shown, Map.of(), status, "");
    }
}
