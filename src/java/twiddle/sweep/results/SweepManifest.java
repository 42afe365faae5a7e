package twiddle.sweep.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import twiddle.base.AtomicFile;
import twiddle.base.TwiddleException;
import twiddle.catalog.Formats;
import twiddle.data.Edn;
import twiddle.data.Functions;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.pattern.Pattern;
import twiddle.processor.jvm.ProcessorType;
import twiddle.set.PluginSpec;
import twiddle.sweep.InputFileMonitor;
import twiddle.sweep.SweepJob;
import twiddle.sweep.design.Axis;
import twiddle.sweep.design.Design;
import twiddle.sweep.design.Shard;

/** What a folder's rows were made from: the job, the plugins and the files. Two sweeps are the same if these are. */
public record SweepManifest(Map<Object, Object> fields) {
    public static final String FILE = "manifest.edn";

    private static final String FORMAT = "twiddle-sweep";
    private static final long VERSION = 2;

    /** A map that has been through EDN has lost its own. */
    private static final List<String> ORDER = List.of(
            "format", "version", "job", "seed", "points", "columns", "units", "plugins", "sha256", "settle", "shard");

    public static SweepManifest of(SweepJob sweep, Map<String, String> checksums) {
        Map<Object, Object> job = SweepJob.without(sweep.job, SweepJob.MANNER_KEYS);
        job.putIfAbsent(new Key("pre-roll"), SweepJob.PRE_ROLL_SECONDS);
        job.put(new Key("seed"), sweep.seed);
        Object fields = Plain.map(
                "format",
                FORMAT,
                "version",
                sweep.version1 ? 1 : VERSION,
                "job",
                withoutCode(job),
                "seed",
                sweep.seed,
                "points",
                sweep.design.size(),
                "columns",
                sweep.columns(),
                "plugins",
                sweep.plugins.stream().map(SweepManifest::describe).toList(),
                "sha256",
                checksums);
        // As it will be read back, so that equal values compare equal.
        return new SweepManifest(Plain.entries(Edn.read(Edn.write(fields), "The job"), "The manifest")).in(sweep.shard);
    }

    private static Object describe(PluginSpec plugin) {
        var info = plugin.info();
        List<Path> code = Formats.libraries(info);
        return Plain.map(
                "name", info.name(),
                "vendor", info.vendor(),
                "version", info.version(),
                "class-id", info.classId(),
                "sha256", code.isEmpty() ? null : InputFileMonitor.sha256(code));
    }

    private static Object withoutCode(Object value) {
        return switch (value) {
            case Map<?, ?> map -> {
                Map<Object, Object> copy = new LinkedHashMap<>();
                map.forEach((key, item) -> {
                    if (item != null) copy.put(key, withoutCode(item));
                });
                yield copy;
            }
            case Set<?> set -> set;
            case Collection<?> items ->
                items.stream().map(SweepManifest::withoutCode).toList();
            case ProcessorType type -> type.name();
            case Pattern pattern when pattern.hasFunction() -> new Key("function");
            default -> Functions.of(value).isPresent() ? new Key("function") : value;
        };
    }

    static Optional<SweepManifest> read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) return Optional.empty();
        SweepManifest manifest = new SweepManifest(Plain.entries(Edn.read(file), file.toString()));
        if (!FORMAT.equals(manifest.fields.get(new Key("format")))) {
            throw new TwiddleException(file + " is not the manifest of a sweep. Choose another :dir.");
        }
        if (!manifest.get("version").equals(VERSION) && !manifest.isVersion1()) {
            throw new TwiddleException(file + " has version " + manifest.get("version")
                    + ", and this twiddle reads up to " + VERSION + ".");
        }
        return Optional.of(manifest);
    }

    /** Such a sweep is finished in the units that it began in: see {@code Version1Values}. */
    boolean isVersion1() {
        return get("version").equals(1L);
    }

    public void write(Path folder) {
        Map<Object, Object> ordered = new LinkedHashMap<>();
        for (String name : ORDER) if (fields.containsKey(new Key(name))) ordered.put(new Key(name), get(name));
        AtomicFile.write(folder.resolve(FILE), Edn.pretty(ordered));
    }

    SweepManifest in(Shard shard) {
        Map<Object, Object> whole = SweepJob.without(fields, List.of("shard"));
        return new SweepManifest(
                shard.equals(Shard.ALL)
                        ? whole
                        : Axis.with(whole, new Key("shard"), List.of(shard.number(), shard.count())));
    }

    Shard shard() {
        return Optional.ofNullable(fields.get(new Key("shard"))).map(Shard::of).orElse(Shard.ALL);
    }

    public SweepManifest withSettle(double seconds) {
        return new SweepManifest(Axis.with(fields, new Key("settle"), seconds));
    }

    public SweepManifest withUnits(Map<String, String> byColumn) {
        return new SweepManifest(Axis.with(fields, new Key("units"), byColumn));
    }

    /** Not every folder has them. */
    Map<Key, Object> units() {
        Map<Key, Object> units = new LinkedHashMap<>();
        Plain.entries(fields.getOrDefault(new Key("units"), Map.of()), "The manifest's :units")
                .forEach((column, unit) -> units.put(Key.of(column), unit));
        return units;
    }

    public double settle() {
        return Plain.number(get("settle"), "The manifest's :settle");
    }

    long points() {
        return Plain.integer(get("points"), "The manifest's :points", 1, Design.MAX_POINTS);
    }

    List<String> columns() {
        return Plain.list(get("columns"), "The manifest's :columns").stream()
                .map(String::valueOf)
                .toList();
    }

    /** Throws unless the other, found in that folder, is of the same sweep or of one of its shards. */
    void requireSameAs(SweepManifest other, Path folder) {
        List<String> differences = new ArrayList<>();
        differences.addAll(differingKeys(other, "job"));
        if (differences.isEmpty()) differences.addAll(differingKeys(other, "sha256"));
        if (!get("plugins").equals(other.get("plugins"))) differences.add("the plugins' versions");
        if (isVersion1() != other.isVersion1()) differences.add("the version of the folder");
        if (differences.isEmpty() && !columns().equals(other.columns())) differences.add("the order of the axes");
        if (differences.isEmpty()) return;
        throw new TwiddleException(folder + " holds a different sweep: it differs in "
                + String.join(", ", differences.subList(0, Math.min(5, differences.size())))
                + ". Choose another :dir, or delete that one.");
    }

    private List<String> differingKeys(SweepManifest other, String field) {
        Map<Object, Object> ours = Plain.entries(get(field), field);
        Map<Object, Object> theirs = Plain.entries(other.get(field), field);
        Set<Object> keys = new LinkedHashSet<>(ours.keySet());
        keys.addAll(theirs.keySet());
        return keys.stream()
                .filter(key -> !Objects.equals(ours.get(key), theirs.get(key)))
                .map(Plain::show)
                .toList();
    }

    private Object get(String field) {
        return Optional.ofNullable(fields.get(new Key(field)))
                .orElseThrow(
                        () -> new TwiddleException("The sweep's " + FILE + " is damaged: it has no :" + field + "."));
    }
}
