package twiddle.param;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;

/**
 * All the packs of one instrument, and the version of its state. Immutable. A state is little-endian:
 *
 * <pre>
 * int32 version | first pack: 4 bytes for each parameter that the version has | second pack | ...
 * </pre>
 */
public final class PackLayout implements Data {
    private final int version;
    private final Pack[] packs;
    private final List<PackParam> params;
    private final Parameters parameters;

    /** From {@code {:version 14 :packs [...]}}, a vector of packs, one pack, or a keyword that names a shipped one. */
    public static PackLayout of(@Nullable Object description) {
        return switch (description) {
            case PackLayout layout -> layout;
            case Key key -> of(ShippedPacks.read(key));
            case List<?> packs -> of(Plain.map("packs", packs));
            case Map<?, ?> map
            when map.containsKey(new Key("packs")) || map.containsKey("packs") ->
                new PackLayout(new Options(map, "a pack layout", "version", "packs"));
            case null, default -> of(List.of(Pack.of(description)));
        };
    }

    private PackLayout(Options given) {
        List<Pack> read = given.list("packs").stream().map(Pack::of).toList();
        checkApart(read);
        int newest = read.stream().mapToInt(Pack::version).reduce(1, Math::max);
        version = given.integer("version", newest, newest, Integer.MAX_VALUE);
        packs = read.toArray(Pack[]::new);
        params = read.stream().flatMap(pack -> pack.params().stream()).toList();
        parameters = Pack.register(params);
    }

    private static void checkApart(List<Pack> packs) {
        List<Pack> sorted =
                packs.stream().sorted(Comparator.comparingLong(Pack::firstId)).toList();
        for (int i = 1; i < sorted.size(); i++) {
            Pack before = sorted.get(i - 1);
            Pack pack = sorted.get(i);
            if (before.covers(pack.firstId())) {
                throw new TwiddleException("The :ids of the packs " + before.name() + " and " + pack.name()
                        + " overlap at " + pack.firstId() + ". Give each a range of its own.");
            }
        }
        Map<Key, Pack> named = new HashMap<>();
        for (Pack pack : packs) {
            if (named.put(pack.name(), pack) != null) {
                throw new TwiddleException("Two packs are called " + pack.name() + ". Give each a :name of its own.");
            }
        }
    }

    public int version() {
        return version;
    }

    /** Every parameter, in the order of the state. An index is a place in this list. */
    public List<PackParam> params() {
        return params;
    }

    public Parameters parameters() {
        return parameters;
    }

    public Conversions conversions() {
        return new PackConversions(this);
    }

    /** Routes an ID to the pack whose range holds it; -1 if it is no parameter. Safe on the audio thread. */
    public int indexOf(int id) {
        int before = 0;
        for (Pack pack : packs) {
            if (pack.covers(Integer.toUnsignedLong(id))) {
                int index = pack.indexOf(id);
                return index < 0 ? -1 : before + index;
            }
            before += pack.params().size();
        }
        return -1;
    }

    /** A whole state, from real values by key within a map by pack name. What is left out has its default. */
    public byte[] toBytes(@Nullable Object values) {
        Map<Object, Object> byPack = values == null ? new HashMap<>() : Plain.entries(values, "The values");
        ByteBuffer out = ByteBuffer.allocate(size(version))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(version);
        for (Pack pack : packs) out.put(pack.toBytes(byPack.remove(pack.name()), version));
        if (!byPack.isEmpty()) {
            String unknown = Plain.show(byPack.keySet().iterator().next());
            List<String> names =
                    List.of(packs).stream().map(pack -> pack.name().toString()).toList();
            throw new TwiddleException(
                    "There is no pack " + unknown + " in this layout." + Names.suggestion(unknown, names));
        }
        return out.array();
    }

    /** The inverse of {@link #toBytes}, which also reads older states. */
    public Map<Key, Map<Key, Object>> fromBytes(byte[] state) {
        if (state.length < Integer.BYTES) Pack.checkSize(state.length, size(version), "version " + version);
        ByteBuffer in = ByteBuffer.wrap(state).order(ByteOrder.LITTLE_ENDIAN);
        int saved = checkVersion(in.getInt());
        Pack.checkSize(state.length, size(saved), "version " + saved);
        Map<Key, Map<Key, Object>> values = new LinkedHashMap<>();
        for (Pack pack : packs) {
            byte[] part = new byte[pack.size(saved)];
            in.get(part);
            values.put(pack.name(), pack.fromBytes(part, saved));
        }
        return values;
    }

    /** Gives back the version of a state if this layout can read it. */
    public int checkVersion(int saved) {
        if (saved < 1) throw new TwiddleException("The state is damaged: its version is " + saved + ".");
        if (saved <= version) return saved;
        throw new TwiddleException("The state is version " + saved + ", which is newer than the " + version
                + " that these packs describe.");
    }

    private int size(int stateVersion) {
        return Integer.BYTES
                + List.of(packs).stream()
                        .mapToInt(pack -> pack.size(stateVersion))
                        .sum();
    }

    @Override
    public Map<Object, Object> data() {
        return Plain.map("version", version, "packs", List.of(packs));
    }
}
