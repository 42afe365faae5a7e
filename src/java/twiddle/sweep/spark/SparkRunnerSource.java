package twiddle.sweep.spark;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.sweep.SweepJob;
import twiddle.sweep.worker.RequestRunner;
import twiddle.sweep.worker.RunnerSource;
import twiddle.sweep.worker.WorkerSettings;

/** Runners that are Spark tasks. Spark starts when the first is wanted, so a bad or finished job costs no cluster. */
final class SparkRunnerSource implements RunnerSource, AutoCloseable {
    private final SweepJob sweep;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private @Nullable SparkApi spark;

    SparkRunnerSource(SweepJob sweep) {
        this.sweep = sweep;
        Options options = options(sweep);
        options.string("master").ifPresent(master -> settings.put("spark.master", master));
        options.entries("conf").forEach((name, value) -> settings.put(text(name), text(value)));
    }

    static Options options(SweepJob sweep) {
        if (sweep.hasCode()) {
            throw new TwiddleException("A function or a JVM processor exists only in this process, so it cannot run on"
                    + " Spark. Leave out :spark, or keep the audio and measure it afterwards.");
        }
        return new Options(sweep.options().find("spark").orElse(null), ":spark", "master", "home", "conf");
    }

    private static String text(Object value) {
        return value instanceof Key key ? key.name() : value.toString();
    }

    private SparkApi spark() {
        if (spark == null) spark = new SparkApi(settings);
        return spark;
    }

    @Override
    public RequestRunner open(WorkerSettings settings) {
        SparkApi running = spark();
        SparkTask task = new SparkTask(settings);
        return (requests, replies) -> task.runOn(running, requests).forEach(replies);
    }

    @Override
    public int width() {
        return sweep.workers(spark().parallelism());
    }

    /** The driver schedules some hundreds of tasks a second, so a wide cluster needs longer ones. */
    @Override
    public Duration batchTime() {
        return Duration.ofMillis(Math.max(2000, 50L * width()));
    }

    @Override
    public void close() {
        if (spark != null) spark.close();
    }
}
