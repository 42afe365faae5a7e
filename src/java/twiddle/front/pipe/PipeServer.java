package twiddle.front.pipe;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import twiddle.base.Notices;
import twiddle.base.Progress;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Json;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.render.AudioSink;
import twiddle.session.PluginOperations;
import twiddle.session.Session;
import twiddle.session.SweepOperations;
import twiddle.sweep.results.ResultsTable;

/** Answers the requests of {@link PipeMessages} one at a time, until its input ends. */
public final class PipeServer {
    private static final Key PLUGIN = new Key("plugin");
    private static final Duration BETWEEN_STEPS = Duration.ofMillis(100);
    private static final int STOPPING_SECONDS = 3;

    private final Session session;
    private final PipeMessages messages;

    public PipeServer(Session session, InputStream in, PrintStream out) {
        this.session = session;
        messages = new PipeMessages(in, out);
    }

    public void serve() throws IOException, InterruptedException {
        Notices.displayWith(notice -> messages.send(Map.of("notice", notice)));
        Progress.showWith(this::progress);
        ExecutorService worker = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name("twiddle-pipe").daemon().factory());
        Future<?> latest = CompletableFuture.completedFuture(true);
        for (Optional<List<?>> next = messages.receive(); next.isPresent(); next = messages.receive()) {
            List<?> request = next.get();
            boolean stops = request.getFirst().equals("interrupt");
            if (stops) latest.cancel(true);
            latest = worker.submit(stops ? () -> messages.send(Map.of("stopped", true)) : () -> answer(request));
        }
        worker.shutdownNow();
        boolean _ = worker.awaitTermination(STOPPING_SECONDS, TimeUnit.SECONDS);
    }

    private Progress progress(String task) {
        long[] last = {System.nanoTime() - BETWEEN_STEPS.toNanos()};
        return (done, total) -> {
            if (done < total && System.nanoTime() - last[0] < BETWEEN_STEPS.toNanos()) return;
            last[0] = System.nanoTime();
            messages.send(Map.of("task", task, "done", done, "total", total));
        };
    }

    private void answer(List<?> given) {
        try {
            List<?> request = (List<?>) Json.withNorms(given);
            if (request.getFirst().equals("render"))
                messages.sendRendered(session.render(request.get(1), AudioSink.NONE));
            else messages.send(Map.of("result", result(request)));
        } catch (RuntimeException | Error e) {
            messages.send(Map.of("error", TwiddleException.describe(e)));
        }
    }

    private Object result(List<?> request) {
        return switch (String.valueOf(request.getFirst())) {
            case "plugins" -> PluginOperations.available();
            case "params" ->
                with(
                        request.get(1),
                        () -> session.params().list(PLUGIN).stream()
                                .map(Data::data)
                                .toList());
            case "map" -> with(request.get(1), () -> session.editors().map(PLUGIN, request.get(2), request.get(3)));
            case "sweep" -> {
                ResultsTable table = SweepOperations.run(request.get(1));
                yield Map.of(
                        "columns",
                        table.columns(),
                        "rows",
                        table.stream()
                                .map(row ->
                                        table.columns().stream().map(row::get).toList())
                                .toList());
            }
            default ->
                throw new TwiddleException(
                        "There is no request " + request.getFirst() + ". Install the Python package of this twiddle.");
        };
    }

    private Object with(Object link, Supplier<Object> work) {
        Map<Object, Object> options = Plain.entries(link, "A plugin");
        Object plugin = options.remove("plugin");
        if (plugin == null) throw new TwiddleException(":plugin is missing from " + Plain.show(link) + ".");
        session.plugins().load(PLUGIN, plugin, options);
        try {
            return work.get();
        } finally {
            session.plugins().unload(PLUGIN);
        }
    }
}
