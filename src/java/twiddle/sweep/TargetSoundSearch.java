package twiddle.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Progress;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.media.AudioReader;
import twiddle.render.Job;
import twiddle.sweep.design.Axis;
import twiddle.sweep.design.Design.Varied;
import twiddle.sweep.design.DifferentialEvolution;
import twiddle.sweep.results.ResultRow;
import twiddle.sweep.worker.BatchDispatcher;
import twiddle.sweep.worker.RunnerPool;
import twiddle.sweep.worker.RunnerSource;

/** Searches for the values at which a chain comes closest to a target sound. */
public final class TargetSoundSearch {
    @Limit("Renders in one match")
    static final int MAX_RENDERS = 1_000_000;

    private static final Key DISTANCE = new Key("distance");
    private static final int LEAST_RENDERS = 400;
    private static final int RENDERS_FOR_EACH_AXIS = 200;

    private static final String[] KEYS = Stream.concat(
                    SweepJob.RENDER_KEYS.stream(),
                    Stream.of(
                            "target",
                            "search",
                            "count",
                            "seed",
                            "workers",
                            "nice",
                            "timeout",
                            "isolation",
                            "progress?"))
            .toArray(String[]::new);

    private final SweepJob sweep;
    private final List<Varied> varied;
    private final int renders;
    private @Nullable ResultRow best;
    private int done;

    private TargetSoundSearch(@Nullable Object given) {
        Options options = new Options(given, "a match", KEYS);
        Object search = options.require("search");
        varied = Varied.all(options, "search", SweepJob.chain(options));
        renders = options.integer(
                "count", Math.max(LEAST_RENDERS, RENDERS_FOR_EACH_AXIS * varied.size()), 1, MAX_RENDERS);
        Map<Object, Object> job = SweepJob.without(SweepJob.keyed(given, "A match"), List.of("target", "search"));
        Object features = Map.of(DISTANCE, Plain.map("to", options.require("target")));
        job.putAll(Plain.map("sobol", search, "count", renders, "features", features));
        followTarget(job, options.path("target").orElseThrow());
        sweep = new SweepJob(job);
    }

    /** With no :input to say, the rate and the length are the target's. */
    private void followTarget(Map<Object, Object> job, Path target) {
        try (AudioReader reader = AudioReader.open(target)) {
            if (job.containsKey(new Key("input"))
                    || varied.stream().anyMatch(one -> one.axis().kind() == Axis.Kind.INPUT)) return;
            job.putIfAbsent(new Key("sample-rate"), reader.sampleRate());
            if (job.containsKey(new Key("bars"))) return;
            job.putIfAbsent(new Key("seconds"), (double) reader.frames() / reader.sampleRate());
        }
    }

    /** Gives the best :values by axis, their :distance in dB, and the render :job that has them. */
    public static Map<Object, Object> run(@Nullable Object mapOrFile) {
        try {
            return new TargetSoundSearch(Job.read(mapOrFile)).search();
        } catch (InterruptedException e) {
            throw RunnerPool.interrupted("The match was stopped.", e);
        }
    }

    private Map<Object, Object> search() throws InterruptedException {
        InputFileMonitor sources = InputFileMonitor.check(sweep);
        double settle;
        try (Progress progress = sweep.progress();
                RunnerPool pool = new RunnerPool(sweep, RunnerSource.local(sweep))) {
            pool.warm(renders);
            settle = pool.withRunner(runner -> SweepPreflight.run(sweep, runner));
            BatchDispatcher batch = new BatchDispatcher(sweep.features, settle, Path.of(""));
            DifferentialEvolution evolution = new DifferentialEvolution(varied.size(), renders, sweep.seed);
            while (done < renders) {
                List<double[]> trials = evolution.propose(renders - done);
                List<ResultRow> rows = new ArrayList<>();
                int before = done;
                pool.run(
                        0,
                        trials.size(),
                        i -> new BatchDispatcher.Point(i, Varied.at(varied, trials.get((int) i)), "", List.of()),
                        batch,
                        rows::add,
                        () -> progress.show(before, renders));
                sources.requireUnchanged();
                evolution.learn(
                        trials,
                        rows.stream().mapToDouble(TargetSoundSearch::distance).toArray());
                for (ResultRow row : rows) if (best == null || distance(row) < distance(best)) best = row;
                done += rows.size();
            }
            progress.show(done, renders);
        }
        return result(Objects.requireNonNull(best), settle);
    }

    private static double distance(ResultRow row) {
        return row.features().get(DISTANCE) instanceof Double distance ? distance : Double.POSITIVE_INFINITY;
    }

    private Map<Object, Object> result(ResultRow row, double settle) {
        if (Double.isInfinite(distance(row)))
            throw new TwiddleException("No point could be rendered. The first " + row.status());
        Map<Object, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < varied.size(); i++)
            values.put(new Key(varied.get(i).axis().column()), row.shown().get(i));
        Map<Object, Object> job = sweep.at(row.shown());
        if (settle > 0) job.put(new Key("settle"), settle);
        return Plain.map("values", values, "distance", distance(row), "job", job);
    }
}
