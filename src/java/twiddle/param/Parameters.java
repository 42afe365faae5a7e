package twiddle.param;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.param.ParamInfo.Flag;

/** A plugin's parameters, and the names they go by. Immutable. */
public final class Parameters {
    public static final long MAX_ID = 0xFFFF_FFFFL;

    private final List<ParamInfo> all;
    private final List<ParamInfo> visible;
    private final Map<Integer, ParamInfo> byId = new LinkedHashMap<>();
    private final Map<Integer, Key> declared;
    private @Nullable ParameterNames names;

    public Parameters(List<ParamInfo> all) {
        this(all, Map.of());
    }

    /** With keys that the author chose, by ID, in place of those made from titles. */
    Parameters(List<ParamInfo> all, Map<Integer, Key> declared) {
        this.all = List.copyOf(all);
        all.forEach(p -> byId.putIfAbsent(p.id(), p));
        visible = byId.values().stream().filter(p -> !p.is(Flag.HIDDEN)).toList();
        this.declared = Map.copyOf(declared);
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
        return names().key(p);
    }

    /** By keyword, title in any letter case, or ID. {@code owner} names the plugin in messages: ":comp". */
    public ParamInfo find(@Nullable Object name, String owner) {
        return switch (name) {
            case Number id ->
                byId((int) Plain.integer(id, "A parameter ID", 0, MAX_ID))
                        .orElseThrow(() ->
                                new TwiddleException(owner + " has no parameter with the ID " + Plain.show(id) + "."));
            case Key key -> names().keyed(key, owner);
            case String title -> names().titled(title.strip(), title, owner);
            case null, default -> throw Plain.expected("A parameter of " + owner, "a keyword, title or ID", name);
        };
    }

    /** Made on first use, because a sweep loads a plugin for each point and refers to parameters only by ID. */
    private synchronized ParameterNames names() {
        if (names == null) names = new ParameterNames(List.copyOf(byId.values()), declared);
        return names;
    }
}
