package twiddle.param;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.param.ParamInfo.Flag;

/** A plugin's parameters, and the names they go by. Immutable. */
public final class Parameters {
    public static final long MAX_ID = 0xFFFF_FFFFL;
    private static final int LISTED_CLASHES = 12;

    private final List<ParamInfo> all;
    private final List<ParamInfo> visible;
    private final Map<Integer, ParamInfo> byId = new LinkedHashMap<>();
    private final Map<String, List<ParamInfo>> byTitleKey = new LinkedHashMap<>();
    private final Map<String, ParamInfo> byKey = new HashMap<>();
    private final Map<Integer, Key> keys = new HashMap<>();

    public Parameters(List<ParamInfo> all) {
        this(all, Map.of());
    }

    /** With keys that the author chose, by ID, in place of those made from titles. */
    Parameters(List<ParamInfo> all, Map<Integer, Key> declared) {
        this.all = List.copyOf(all);
        all.forEach(p -> byId.putIfAbsent(p.id(), p));
        visible = byId.values().stream().filter(p -> !p.is(Flag.HIDDEN)).toList();
        for (ParamInfo p : byId.values()) {
            byTitleKey.computeIfAbsent(titleKey(p), _ -> new ArrayList<>()).add(p);
            Key key = declared.get(p.id());
            if (key != null) name(p, key.name());
        }
        byTitleKey.forEach(this::nameAll);
    }

    private static String titleKey(ParamInfo p) {
        String key = Names.key(p.title());
        return key.isEmpty() ? "param-" + Integer.toUnsignedString(p.id()) : key;
    }

    /** Those that share a title are told apart by ID, which outlasts a plugin's updates as their order may not. */
    private void nameAll(String bare, List<ParamInfo> sharing) {
        List<ParamInfo> claimants = preferVisible(sharing);
        for (ParamInfo p : sharing) {
            if (keys.containsKey(p.id())) continue;
            String key = bare;
            if (!claimants.equals(List.of(p))) {
                key += "-" + Integer.toUnsignedString(p.id());
                while (byTitleKey.containsKey(key) || byKey.containsKey(key)) key += "-id";
            }
            name(p, key);
        }
    }

    private void name(ParamInfo p, String key) {
        keys.put(p.id(), new Key(key));
        byKey.put(key, p);
    }

    /** DPF adds a hidden "Sample Rate" and "Latency", which must not cost a plugin's own parameter its name. */
    private static List<ParamInfo> preferVisible(List<ParamInfo> candidates) {
        List<ParamInfo> shown =
                candidates.stream().filter(p -> !p.is(Flag.HIDDEN)).toList();
        return shown.isEmpty() ? candidates : shown;
    }

    /** In the plugin's order, hidden ones included. */
    public List<ParamInfo> all() {
        return all;
    }

    public List<ParamInfo> visible() {
        return visible;
    }

    public Optional<ParamInfo> byId(int id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** The keyword that names this parameter and no other. */
    public Key key(ParamInfo p) {
        return keys.getOrDefault(p.id(), new Key(titleKey(p)));
    }

    /** By keyword, title in any letter case, or ID. {@code owner} names the plugin in messages: ":comp". */
    public ParamInfo find(@Nullable Object name, String owner) {
        return switch (name) {
            case Number id ->
                byId((int) Plain.integer(id, "A parameter ID", 0, MAX_ID))
                        .orElseThrow(() ->
                                new TwiddleException(owner + " has no parameter with the ID " + Plain.show(id) + "."));
            case Key key -> byKey.containsKey(key.name()) ? byKey.get(key.name()) : titled(key.name(), key, owner);
            case String title -> titled(title.strip(), title, owner);
            case null, default -> throw Plain.expected("A parameter of " + owner, "a keyword, title or ID", name);
        };
    }

    private ParamInfo titled(String title, Object typed, String owner) {
        String key = Names.key(title);
        List<ParamInfo> alike = preferVisible(key.isEmpty() ? all : byTitleKey.getOrDefault(key, List.of()));
        List<ParamInfo> exact = alike.stream()
                .filter(p -> typed instanceof String && p.title().strip().equalsIgnoreCase(title))
                .toList();
        if (exact.size() == 1) return exact.getFirst();
        ParamInfo keyed = byKey.get(key);
        if (keyed != null) return keyed;
        if (key.isEmpty() || alike.isEmpty()) {
            List<String> known = visible.stream().map(p -> key(p).toString()).toList();
            throw new TwiddleException(
                    owner + " has no parameter " + Plain.show(typed) + "." + Names.suggestion(title, known));
        }
        if (alike.size() == 1) return alike.getFirst();
        String choices =
                alike.stream().limit(LISTED_CLASHES).map(p -> key(p).toString()).collect(joining(" "));
        throw new TwiddleException(owner + " has " + alike.size() + " parameters called " + Plain.show(typed)
                + ". Use one of " + choices + (alike.size() > LISTED_CLASHES ? " ..." : "."));
    }
}
