package twiddle.param;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.param.ParamInfo.Flag;

/** The keyword of each of a plugin's parameters, and the way back from a keyword or title. Immutable. */
final class ParameterNames {
    private static final int LISTED_CLASHES = 12;

    private final List<ParamInfo> all;
    private final Map<String, List<ParamInfo>> byTitleKey = new LinkedHashMap<>();
    private final Map<String, ParamInfo> byKey = new HashMap<>();
    private final Map<Integer, Key> keys = new HashMap<>();

    /** No two share an ID. */
    ParameterNames(List<ParamInfo> all, Map<Integer, Key> declared) {
        this.all = all;
        for (ParamInfo p : all) {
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

    Key key(ParamInfo p) {
        Key known = keys.get(p.id());
        return known != null ? known : new Key(titleKey(p));
    }

    ParamInfo keyed(Key key, String owner) {
        return byKey.containsKey(key.name()) ? byKey.get(key.name()) : titled(key.name(), key, owner);
    }

    ParamInfo titled(String title, Object typed, String owner) {
        String key = Names.key(title);
        List<ParamInfo> alike = preferVisible(key.isEmpty() ? all : byTitleKey.getOrDefault(key, List.of()));
        List<ParamInfo> exact = alike.stream()
                .filter(p -> typed instanceof String && p.title().strip().equalsIgnoreCase(title))
                .toList();
        if (exact.size() == 1) return exact.getFirst();
        ParamInfo keyed = byKey.get(key);
        if (keyed != null) return keyed;
        if (key.isEmpty() || alike.isEmpty()) {
            List<String> known = all.stream()
                    .filter(p -> !p.is(Flag.HIDDEN))
                    .map(p -> key(p).toString())
                    .toList();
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
