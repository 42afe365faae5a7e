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
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.media.AudioReader;
import twiddle.render.Job;
import twiddle.sweep.Design.Varied;

/** Searches for the values at which a chain comes closest to a target sound. */
public final class Match {
    @Limit("Renders in one match")
    static final int MAX_RENDERS = 1_000_000;

    private static final Key DISTANCE = new Key("distance");
    private static final int LEAST_RENDERS = 400;
    private static final int RENDERS_FOR_EACH_AXIS = 200;

    private static final String[] KEYS = Stream.concat(
                    Plan.RENDER_KEYS.stream(),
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

    private final Plan plan;
    private final List<Varied> varied;
    private final int renders;
    private @Nullable Row best;
    private int done;

    private Match(@Nullable Object given) {
        Options options = new Options(given, "a match", KEYS);
        Object search = options.require("search");
        varied = Varied.all(options, "search", Plan.chain(options));
        renders = options.integer(
                "count", Math.max(LEAST_RENDERS, RENDERS_FOR_EACH_AXIS * varied.size()), 1, MAX_RENDERS);
        Map<Object, Object> job = Plan.without(Plan.keyed(given, "A match"), List.of("target", "search"));
        Object features = Map.of(DISTANCE, Plain.map("to", options.require("target")));
        job.putAll(Plain.map("sobol", search, "count", renders, "features", features));
        followTarget(job, options.path("target").orElseThrow());
        plan = new Plan(job);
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
            return new Match(Job.read(mapOrFile)).search();
        } catch (InterruptedException e) {
            throw Pool.interrupted("The match was stopped.", e);
        }
    }

    private Map<Object, Object> search() throws InterruptedException {
        Sources sources = Sources.check(plan);
        double settle;
        try (Progress progress = Progress.of(plan);
                Pool pool = new Pool(plan, Backend.local(plan))) {
            pool.warm(renders);
            settle = pool.withRunner(runner -> Preflight.run(plan, runner));
            Batch batch = new Batch(plan.features, settle, Path.of(""));
            Evolution evolution = new Evolution(varied.size(), renders, plan.seed);
            while (done < renders) {
                List<double[]> trials = evolution.propose(renders - done);
                List<Row> rows = new ArrayList<>();
                int before = done;
                pool.run(
                        0,
                        trials.size(),
                        i -> new Batch.Point(i, Varied.at(varied, trials.get((int) i)), ""),
                        batch,
                        rows::add,
                        () -> progress.show(before, renders));
                sources.requireUnchanged();
                evolution.learn(
                        trials, rows.stream().mapToDouble(Match::distance).toArray());
                for (Row row : rows) if (best == null || distance(row) < distance(best)) best = row;
                done += rows.size();
            }
            progress.show(done, renders);
        }
        return result(Objects.requireNonNull(best), settle);
    }

    private static double distance(Row row) {
        return row.features().get(DISTANCE) instanceof Double distance ? distance : Double.POSITIVE_INFINITY;
    }

    private Map<Object, Object> result(Row row, double settle) {
        if (Double.isInfinite(distance(row)))
            throw new TwiddleException("No point could be rendered. The first " + row.status());
        Map<Object, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < varied.size(); i++)
            values.put(new Key(varied.get(i).axis().column()), row.shown().get(i));
        Map<Object, Object> job = plan.at(row.shown());
        if (settle > 0) job.put(new Key("settle"), settle);
        return Plain.map("values", values, "distance", distance(row), "job", job);
    }
}
