package twiddle.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Features;
import twiddle.base.Limit;
import twiddle.base.Progress;
import twiddle.base.TwiddleException;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.pattern.Pattern;
import twiddle.render.ChainLink;
import twiddle.render.Job;
import twiddle.set.PluginSpec;
import twiddle.sweep.design.Axis;
import twiddle.sweep.design.AxisValues;
import twiddle.sweep.design.Design;
import twiddle.sweep.design.Shard;
import twiddle.sweep.results.ShardMerger;

/** A sweep's job, checked as far as it can be without loading a plugin. */
public final class SweepJob {
    @Limit("Workers of one sweep")
    static final int MAX_WORKERS = 4096;

    public static final Key CHAIN = new Key("chain");
    public static final Key PARAMS = new Key("params");

    /** Five time constants of a slow smoother, and still small beside most renders. */
    public static final double PRE_ROLL_SECONDS = 0.25;

    static final List<String> RENDER_KEYS = Job.KEYS.stream()
            .filter(key -> !List.of("out", "samples?", "threads", "features").contains(key))
            .toList();

    /** Those that cannot change a row. */
    public static final List<String> MANNER_KEYS =
            List.of("dir", "workers", "nice", "timeout", "isolation", "progress?", "shard", "spark");

    private static final String[] KEYS = Stream.of(
                    RENDER_KEYS,
                    Design.KEYS,
                    List.of("count", "seed", "features", "audio?", "audio-format", "audio-names"),
                    MANNER_KEYS)
            .flatMap(List::stream)
            .toArray(String[]::new);

    public final Map<Object, Object> job;
    public final Options options;
    final List<ChainLink> chain;
    public final long seed;
    public final Design design;
    public final Features features;
    public final Shard shard;
    public final List<PluginSpec> plugins;
    /** Whether its :dir was begun in that version of the format. */
    public final boolean version1;

    /** What the points' render jobs have in common. Its keys, and those of its plugins, are all keywords. */
    public final Map<Object, Object> render = new LinkedHashMap<>();

    public SweepJob(@Nullable Object mapOrFile) {
        Object given = Job.read(mapOrFile);
        options = new Options(given, "a sweep", KEYS);
        job = keyed(given, "A sweep");
        chain = chain(options);
        seed = Plain.integer(options.find("seed").orElse(0), ":seed", Long.MIN_VALUE, Long.MAX_VALUE);
        design = Design.of(options, chain, seed);
        features = Features.of(options.find("features").orElse(List.of("rms", "peak")));
        shard = options.find("shard").map(Shard::of).orElse(Shard.ALL);
        for (String key : RENDER_KEYS) options.find(key).ifPresent(value -> render.put(new Key(key), value));
        render.putIfAbsent(new Key("pre-roll"), PRE_ROLL_SECONDS);
        render.put(
                CHAIN,
                options.list("chain").stream()
                        .map(link -> link instanceof Map ? keyed(link, "A plugin") : Plain.map("plugin", link))
                        .toList());
        check();
        version1 = dir().filter(ShardMerger::holdsVersion1).isPresent();
        plugins = chain.stream().map(link -> link.spec().asVersion1(version1)).toList();
    }

    /** Before any axis is set, a :velocity or :hold may lack its notes. */
    public static List<ChainLink> chain(Options options) {
        List<Object> links = options.list("chain").stream()
                .map(link -> link instanceof Map ? without(keyed(link, "A plugin"), List.of("velocity", "hold")) : link)
                .toList();
        if (links.isEmpty()) throw new TwiddleException("A sweep needs a :chain of plugins.");
        return ChainLink.chain(links);
    }

    private void check() {
        InputFileMonitor.requireFiles(Job.of(at(design.point(0))));
        for (String column : features.columns()) {
            if (!Axis.isReserved(column)
                    && design.axes().stream().noneMatch(axis -> axis.column().equals(column))
                    && !List.of("index", "status", "file").contains(column)) continue;
            throw new TwiddleException(
                    "A feature cannot be called :" + column + ": that names another kind of column.");
        }
        if (dir().isEmpty() && (options.flag("audio?", false) || options.has("shard"))) {
            throw new TwiddleException("With :audio? or :shard, a sweep needs a :dir to write to.");
        }
    }

    /** A copy of a map with keywords for keys, and no nil values. */
    public static Map<Object, Object> keyed(@Nullable Object map, String what) {
        if (!(map instanceof Map<?, ?> given)) throw Plain.expected(what, "a map", map);
        Map<Object, Object> copy = new LinkedHashMap<>();
        given.forEach((key, value) -> {
            if (value != null) copy.put(Key.of(key), value);
        });
        return copy;
    }

    public static Map<Object, Object> without(Map<Object, Object> map, List<String> keys) {
        Map<Object, Object> rest = new LinkedHashMap<>(map);
        for (String key : keys) rest.remove(new Key(key));
        return rest;
    }

    /** The render job with each axis at its value. */
    Map<Object, Object> at(List<Object> values) {
        Map<Object, Object> point = render;
        for (int i = 0; i < values.size(); i++) point = design.axes().get(i).set(point, values.get(i));
        return point;
    }

    /** The job with which {@code render} gives the numbers of one of this sweep's rows. */
    public Map<Object, Object> renderJob(@Nullable Object row) {
        Map<Object, Object> cells = keyed(row, "A row");
        long index = Plain.integer(cells.get(new Key("index")), "A row's :index", 0, design.size() - 1);
        List<Object> values = design.point(index);
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (!(value instanceof Norm
                    || (value instanceof Form form && form.head().equals(AxisValues.ALONG)))) continue;
            Key column = new Key(design.axes().get(i).column());
            values.set(
                    i,
                    Optional.ofNullable(cells.get(column))
                            .orElseThrow(() -> new TwiddleException("The row has no " + column + ".")));
        }
        Map<Object, Object> point = version1 ? Version1JobUpgrade.upgrade(at(values), chain) : at(values);
        return Axis.with(
                point, new Key("features"), options.find("features").orElse(List.of(new Key("rms"), new Key("peak"))));
    }

    public List<String> columns() {
        List<String> columns = new ArrayList<>(List.of("index"));
        design.axes().forEach(axis -> columns.add(axis.column()));
        columns.addAll(features.columns());
        columns.addAll(List.of("status", "file"));
        return columns;
    }

    public Options options() {
        return options;
    }

    public Map<Object, Object> job() {
        return job;
    }

    public Optional<Path> dir() {
        return options.path("dir");
    }

    /** Where its table goes, given the :dir. */
    public Path folderIn(Path dir) {
        return shard.folderIn(dir);
    }

    public int workers(int otherwise) {
        return options.integer("workers", otherwise, 1, MAX_WORKERS);
    }

    /** Whether its sound is made by code that exists only in this JVM. */
    public boolean rendersHere() {
        return plugins.stream().anyMatch(plugin -> plugin.type() != null)
                || chain.stream().flatMap(link -> link.patterns().stream()).anyMatch(Pattern::hasFunction);
    }

    /** Whether it holds a user's function or a JVM processor. */
    public boolean hasCode() {
        return rendersHere() || features.hasFunctions();
    }

    public Progress progress() {
        return options.flag("progress?", true) ? Progress.bar("sweep") : Progress.NONE;
    }
}
