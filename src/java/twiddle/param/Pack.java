package twiddle.param;

import static java.util.stream.Collectors.toMap;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;

/** One section of an instrument's parameters, described as data. Immutable, and equal by {@link #data}. */
public final class Pack implements Data {
    @Limit("Parameters in a pack")
    public static final int MAX_PARAMS = 65_536;

    /** The version in which every parameter is present. */
    public static final int NEWEST = Integer.MAX_VALUE;

    private final Key name;
    private final int since;
    private final List<PackParam> params;
    private final long firstId;
    private final long lastId;
    private final Parameters parameters;

    /** Each ID above its parameter's index, sorted, for the audio thread to search. */
    private final long[] routes;

    /** From a pack's map, or the keyword of a pack that ships with twiddle. */
    public static Pack of(@Nullable Object description) {
        if (description instanceof Pack pack) return pack;
        if (description == null) throw Plain.expected("A pack", "a map", null);
        Object map = description instanceof Key key ? ShippedPacks.read(key) : description;
        return new Pack(new Options(map, "a pack", "name", "ids", "since", "legacy", "params"));
    }

    /** Measures a plugin's visible, writable parameters. */
    public static Pack infer(Object name, Parameters parameters, Conversions conversions) {
        return of(Inference.describe(name, new Values(parameters, conversions)));
    }

    private Pack(Options given) {
        name = Key.of(given.find("name").orElse("pack"));
        since = given.integer("since", 0, 0, NEWEST);
        List<Long> ids = given.list("ids").stream()
                .map(id -> Plain.integer(id, "An end of :ids", 0, Parameters.MAX_ID))
                .toList();
        if (given.has("ids") && (ids.size() != 2 || ids.get(0) > ids.get(1))) {
            throw Plain.expected(":ids", "[first last]", ids);
        }
        params = readParams(
                Plain.list(given.require("params"), ":params"),
                ids.isEmpty() ? 0 : ids.getFirst(),
                given.entries("legacy"));
        LongSummaryStatistics used =
                params.stream().mapToLong(p -> Integer.toUnsignedLong(p.id())).summaryStatistics();
        firstId = !ids.isEmpty() ? ids.getFirst() : params.isEmpty() ? 0 : used.getMin();
        lastId = !ids.isEmpty() ? ids.getLast() : params.isEmpty() ? 0 : used.getMax();
        checkIdsAndKeys();
        parameters = register(params);
        routes = new long[params.size()];
        Arrays.setAll(routes, i -> (long) params.get(i).id() << Integer.SIZE | i);
        Arrays.sort(routes);
        given.entries("legacy").keySet().forEach(key -> param(Key.of(key)));
    }

    private List<PackParam> readParams(List<Object> descriptions, long startId, Map<Object, Object> legacy) {
        if (descriptions.size() > MAX_PARAMS) {
            throw new TwiddleException(
                    "The pack " + name + " has more than the limit of " + MAX_PARAMS + " parameters.");
        }
        List<PackParam> read = new ArrayList<>();
        for (Object description : descriptions) {
            long nextId = read.isEmpty()
                    ? startId
                    : Integer.toUnsignedLong(read.getLast().id()) + 1;
            try {
                read.add(new PackParam(description, nextId, since, legacy));
            } catch (TwiddleException e) {
                Object key = description instanceof Map<?, ?> map ? map.get(new Key("key")) : null;
                String which = key == null ? "parameter " + (read.size() + 1) : Plain.show(key);
                throw new TwiddleException("In " + which + " of the pack " + name + ": " + e.getMessage(), e);
            }
        }
        return List.copyOf(read);
    }

    private void checkIdsAndKeys() {
        Set<Object> seen = new HashSet<>();
        for (PackParam p : params) {
            long id = Integer.toUnsignedLong(p.id());
            String problem = !seen.add(id)
                    ? "a duplicate ID, " + id
                    : !seen.add(p.key())
                            ? "a duplicate key"
                            : !covers(id) ? "the ID " + id + ", outside :ids [" + firstId + " " + lastId + "]" : null;
            if (problem != null) throw new TwiddleException(p.key() + " of the pack " + name + " has " + problem + ".");
        }
    }

    /** A key that two of the parameters share, being from different packs, gives way to those made from titles. */
    static Parameters register(List<PackParam> params) {
        Map<Key, List<Integer>> owners = new LinkedHashMap<>();
        params.forEach(
                p -> owners.computeIfAbsent(p.key(), _ -> new ArrayList<>()).add(p.id()));
        return new Parameters(
                params.stream().map(PackParam::info).toList(),
                owners.entrySet().stream()
                        .filter(entry -> entry.getValue().size() == 1)
                        .collect(toMap(entry -> entry.getValue().getFirst(), Map.Entry::getKey)));
    }

    public Key name() {
        return name;
    }

    public List<PackParam> params() {
        return params;
    }

    /** The version that brought the newest thing in it. */
    int version() {
        return params.stream().mapToInt(PackParam::since).reduce(since, Math::max);
    }

    long firstId() {
        return firstId;
    }

    boolean covers(long id) {
        return id >= firstId && id <= lastId;
    }

    /** The place of an ID in declared order, or -1. Safe on the audio thread. */
    int indexOf(int id) {
        int found = Arrays.binarySearch(routes, (long) id << Integer.SIZE);
        int at = found >= 0 ? found : -found - 1;
        return at < routes.length && routes[at] >> Integer.SIZE == id ? (int) routes[at] : -1;
    }

    private PackParam param(@Nullable Object name) {
        return params.get(indexOf(parameters.find(name, "The pack " + this.name).id()));
    }

    /** The real value: a number, a label or a boolean. The normalized value is clamped to 0..1. */
    public Object denormalize(@Nullable Object param, @Nullable Object normalized) {
        PackParam p = param(param);
        return p.written(p.denormalize(position(normalized)));
    }

    public double normalize(@Nullable Object param, Object value) {
        PackParam p = param(param);
        return p.normalize(p.real(value));
    }

    public String format(@Nullable Object param, @Nullable Object normalized) {
        return param(param).text(position(normalized));
    }

    private static double position(@Nullable Object normalized) {
        return normalized instanceof Norm norm ? norm.value() : Plain.number(normalized, "A normalized value");
    }

    /** What a host is told about each parameter. */
    public List<Map<Object, Object>> registration() {
        return params.stream().map(PackParam::registration).toList();
    }

    /** The pack's part of a state of this version. What the map of values leaves out has its default. */
    public byte[] toBytes(@Nullable Object values, int version) {
        double[] reals = reals(values);
        ByteBuffer out = ByteBuffer.allocate(size(version)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < reals.length; i++) {
            if (params.get(i).since() <= version) params.get(i).write(reals[i], out);
        }
        return out.array();
    }

    /** Real values by key, from the pack's part of a state of this version. */
    public Map<Key, Object> fromBytes(byte[] bytes, int version) {
        checkSize(bytes.length, size(version), "the pack " + name);
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Map<Key, Object> values = new LinkedHashMap<>();
        for (PackParam p : params)
            values.put(p.key(), p.written(p.since() <= version ? p.read(in) : p.fallback(version)));
        return values;
    }

    private double[] reals(@Nullable Object values) {
        double[] reals = params.stream().mapToDouble(p -> p.fallback(NEWEST)).toArray();
        if (values == null) return reals;
        Plain.entries(values, "The values for the pack " + name).forEach((key, value) -> {
            PackParam p = param(key);
            reals[indexOf(p.id())] = p.real(value);
        });
        return reals;
    }

    int size(int version) {
        return PackParam.BYTES
                * (int) params.stream().filter(p -> p.since() <= version).count();
    }

    static void checkSize(int actual, int expected, String owner) {
        if (actual == expected) return;
        throw new TwiddleException("The state is " + (actual < expected ? "truncated" : "too long") + ": it has "
                + actual + " bytes, and " + owner + " takes " + expected + ".");
    }

    @Override
    public Map<Object, Object> data() {
        List<Map<Object, Object>> described =
                params.stream().map(PackParam::data).toList();
        if (since > 0) described.forEach(p -> p.remove(new Key("since"), since));
        return Plain.map(
                "name", name, "ids", List.of(firstId, lastId), "since", since == 0 ? null : since, "params", described);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pack pack && data().equals(pack.data());
    }

    @Override
    public int hashCode() {
        return data().hashCode();
    }

    @Override
    public String toString() {
        return data().toString();
    }
}
