package twiddle.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Features;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Edn;
import twiddle.data.Json;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.media.AudioWriter;
import twiddle.set.Timing;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/**
 * A render job, checked as far as it can be without opening a file or a plugin.
 *
 * @param chain absent for a render of the current set
 * @param tempos empty where the job leaves the tempo to the set, the MIDI file or the default
 * @param tail in seconds; absent for :auto
 * @param preRoll seconds that are processed before bar 0 and discarded
 * @param settle seconds of real time that plugins get for loading in the background
 */
public record Job(
        Optional<List<ChainLink>> chain,
        Optional<JobSound> input,
        Optional<Path> out,
        Optional<Object> bits,
        boolean mono,
        boolean keepsSamples,
        Optional<Ratio> bars,
        OptionalDouble seconds,
        OptionalDouble tail,
        double preRoll,
        double settle,
        List<TempoPoint> tempos,
        Optional<Meter> meter,
        OptionalInt grid,
        OptionalInt sampleRate,
        int block,
        int threads,
        Features features) {

    /** The keys of a job, which a sweep has too. */
    public static final List<String> KEYS = List.of(
            "chain",
            "input",
            "out",
            "bits",
            "mono?",
            "samples?",
            "bars",
            "seconds",
            "tail",
            "pre-roll",
            "settle",
            "bpm",
            "time-signature",
            "curve-grid",
            "sample-rate",
            "block",
            "threads",
            "features");

    @Limit("Seconds in a render, and in its :tail")
    static final int MAX_SECONDS = 7 * 24 * 3600;

    @Limit("Seconds of :pre-roll, and of :settle")
    static final int MAX_PRE_ROLL_SECONDS = 60;

    @Limit("Lowest sample rate of a render")
    static final int MIN_RATE = 1000;

    @Limit("Highest sample rate of a render")
    static final int MAX_RATE = 768_000;

    @Limit("Frames in a render's :block")
    static final int MAX_BLOCK = 65_536;

    @Limit("Threads of one render")
    static final int MAX_THREADS = 256;

    private static final int DEFAULT_BLOCK = 512;
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** The tempo at a bar. It moves evenly from one point to the next. */
    public record TempoPoint(double bar, double bpm) {}

    /** What an EDN or JSON file holds, if that is what is named; anything else as it is. */
    public static @Nullable Object read(@Nullable Object mapOrFile) {
        if (mapOrFile instanceof String name) return read(UserFiles.path(name));
        if (!(mapOrFile instanceof Path file)) return mapOrFile;
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".json") ? Json.read(file) : Edn.read(file);
    }

    public static Job of(@Nullable Object mapOrFile) {
        Options options = new Options(read(mapOrFile), "a render job", KEYS.toArray(String[]::new));
        Job job = new Job(
                options.find("chain").map(ChainLink::chain),
                options.find("input").map(sound -> JobSound.of(sound, ":input")),
                options.path("out"),
                options.find("bits"),
                options.flag("mono?", false),
                options.flag("samples?", false),
                options.find("bars").map(Job::bars),
                optional(options, "seconds"),
                options.find("tail").filter(Job::isAuto).isPresent()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(options.number("tail", 0, 0, MAX_SECONDS)),
                options.number("pre-roll", 0, 0, MAX_PRE_ROLL_SECONDS),
                options.number("settle", 0, 0, MAX_PRE_ROLL_SECONDS),
                options.find("bpm").map(Job::tempos).orElse(List.of()),
                options.find("time-signature").map(Meter::of),
                options.has("curve-grid")
                        ? OptionalInt.of(Timing.grid(options.require("curve-grid")))
                        : OptionalInt.empty(),
                options.has("sample-rate")
                        ? OptionalInt.of(options.integer("sample-rate", 0, MIN_RATE, MAX_RATE))
                        : OptionalInt.empty(),
                options.integer("block", DEFAULT_BLOCK, 1, MAX_BLOCK),
                options.integer("threads", CORES, 1, MAX_THREADS),
                options.find("features").map(Features::of).orElse(Features.NONE));
        job.check();
        return job;
    }

    private void check() {
        if (bars.isPresent() && seconds.isPresent()) {
            throw new TwiddleException("The job has both :bars and :seconds. Give one length.");
        }
        boolean hasScore = chain.orElse(List.of()).stream()
                .anyMatch(link -> link.midi().isPresent() || TimedNote.lastEnd(link.notes()) > 0);
        if (bars.isEmpty() && seconds.isEmpty() && input.isEmpty() && !hasScore) {
            throw new TwiddleException("The job has no length. Give :bars or :seconds, or an :input or :midi file.");
        }
        out.ifPresent(file -> AudioWriter.check(file, bits));
    }

    private static boolean isAuto(Object tail) {
        return tail.equals(new Key("auto")) || tail.equals("auto");
    }

    private static Ratio bars(Object value) {
        Ratio bars = Ratio.from(value, ":bars");
        if (bars.signum() <= 0) throw Plain.expected(":bars", "more than 0", value);
        return bars;
    }

    private static OptionalDouble optional(Options options, String name) {
        if (!options.has(name)) return OptionalDouble.empty();
        double seconds = options.number(name, 0, 0, MAX_SECONDS);
        if (seconds == 0) throw Plain.expected(":" + name, "more than 0", 0);
        return OptionalDouble.of(seconds);
    }

    private static List<TempoPoint> tempos(Object value) {
        if (!(value instanceof List<?>)) return List.of(new TempoPoint(0, Timeline.bpm(value)));
        List<TempoPoint> points = new ArrayList<>();
        for (Object item : Plain.list(value, ":bpm")) {
            List<Object> pair = Plain.list(item, "A point of :bpm");
            if (pair.size() != 2) throw Plain.expected("A point of :bpm", "a bar and a tempo, as in [4 140]", item);
            double earliest = points.isEmpty() ? 0 : points.getLast().bar;
            points.add(new TempoPoint(
                    Plain.number(pair.get(0), "The bar of a point of :bpm", earliest, Integer.MAX_VALUE),
                    Timeline.bpm(pair.get(1))));
        }
        return List.copyOf(points);
    }
}
