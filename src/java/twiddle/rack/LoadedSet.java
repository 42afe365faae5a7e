package twiddle.rack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.engine.Knob;
import twiddle.param.Parameters;
import twiddle.pattern.Pattern;
import twiddle.pattern.Target;
import twiddle.set.Address;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.MacroTarget;
import twiddle.set.Routing;
import twiddle.set.Track;

/** A set with the slots that play it, in which owners and parameters are looked up by name. Immutable; any thread. */
public record LoadedSet(LiveSet set, Map<Key, Slot> slots) {
    static final LoadedSet EMPTY = new LoadedSet(LiveSet.EMPTY, Map.of());

    private static final String SEND = "send-";

    /** A plugin or macro, else the fader of the track with that key. */
    public Slot slot(Key key) {
        Slot slot = slots.containsKey(key) ? slots.get(key) : slots.get(Keys.fader(key));
        if (isMissing(key)) {
            throw new TwiddleException(key + " is not loaded, because its plugin is missing from this machine.");
        }
        if (slot != null) return slot;
        throw Routing.unknownPlugin(key, keys());
    }

    public boolean isMissing(Key key) {
        return set.plugins().containsKey(key) && !slots.containsKey(key);
    }

    /** What users call the slots. */
    public List<Key> keys() {
        return slots.keySet().stream()
                .map(Keys::track)
                .filter(key -> !key.name().contains("/"))
                .distinct()
                .toList();
    }

    /** Where a plugin and a track share a key, the track answers to the names that the plugin lacks. */
    public Control control(Key owner, Object name) {
        Slot slot = slot(owner);
        try {
            return Control.of(slot, name);
        } catch (TwiddleException unknown) {
            return onTrack(Keys.track(owner), name).orElseThrow(() -> unknown);
        }
    }

    public Control control(Address address) {
        return control(address.owner(), address.param());
    }

    /** With keys in place of hints, which would mean something else once an editor is laid out differently. */
    public Pattern withoutHints(Pattern pattern) {
        Map<Target.Param, Object> keys = new HashMap<>();
        for (Target target : pattern.targets()) {
            if (target instanceof Target.Param param && Hint.label(param.name()).isPresent())
                keys.put(param, control(param.plugin(), param.name()).address().param());
        }
        return pattern.renamed(keys);
    }

    /** A change of value is kept normalized, as the plugin got it, and is converted only when the set is shown. */
    public LiveSet setInRealUnits() {
        return set.edit(editor -> slots.forEach((key, slot) -> {
            Map<Object, Object> values = new LinkedHashMap<>(set.params().getOrDefault(key, Map.of()));
            values.replaceAll((name, value) -> value instanceof Norm norm
                    ? ifThere(() -> Control.of(slot, name).real(norm.value())).orElse(value)
                    : value);
            editor.setParams(key, values);
        }));
    }

    private Optional<Control> onTrack(Key track, Object name) {
        if (!slots.containsKey(Keys.fader(track))) return Optional.empty();
        return controls(Keys.fader(track)).entrySet().stream()
                .filter(named -> name instanceof String text
                        ? Names.key(text).equals(Names.key(named.getKey().name()))
                        : name.equals(named.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** An owner's visible parameters by their keys, and after those of a track, its sends. */
    public Map<Key, Control> controls(Key owner) {
        Slot slot = slot(owner);
        Parameters parameters = slot.parameters();
        Map<Key, Control> controls = new LinkedHashMap<>();
        parameters.visible().forEach(info -> controls.put(parameters.key(info), new Control(slot, info)));
        if (!Keys.isFader(slot.key())) return controls;
        Key track = Keys.track(slot.key());
        for (Key to : set.tracks().getOrDefault(track, Track.EMPTY).sends()) {
            Slot send = slot(Keys.send(track, to));
            controls.put(
                    new Key(SEND + to.name()),
                    new Control(send, send.parameters().all().getFirst()));
        }
        return controls;
    }

    /** As users name it. A send has a slot of its own, but goes by its track: {@code :track/lead :send-room}. */
    public static Address shownAddress(Control control) {
        return Keys.ends(control.slot().key())
                .map(ends -> new Address(
                        Keys.fader(ends.from()), new Key(SEND + ends.to().name())))
                .orElseGet(control::address);
    }

    /** The map that {@code param} gives. A send has no ID, since its slot's would name the track's gain. */
    public static Data describe(Control control) {
        Optional<Keys.Ends> send = Keys.ends(control.slot().key());
        if (send.isEmpty()) return control.describe();
        Map<Object, Object> fields = Plain.entries(control.describe().data(), "A parameter");
        fields.remove(new Key("id"));
        fields.putAll(Plain.map(
                "key",
                shownAddress(control).param(),
                "title",
                "Send " + send.get().to().name()));
        return () -> fields;
    }

    /** All that moving a control moves: itself and, for a macro, those of its targets that are there. */
    public Map<Control, Knob.Reach> reaches(Control control) {
        Map<Control, Knob.Reach> reaches = new LinkedHashMap<>();
        reaches.put(control, reach(control, 0, 1, 1));
        for (MacroTarget target : set.macros().getOrDefault(control.slot().key(), List.of())) {
            ifThere(() -> {
                        Control driven = control(target.target());
                        double low = driven.normalize(target.min());
                        return Map.of(driven, reach(driven, low, driven.normalize(target.max()), target.curve()));
                    })
                    .ifPresent(reaches::putAll);
        }
        return reaches;
    }

    private static Knob.Reach reach(Control control, double low, double high, double curve) {
        int id = control.info().id();
        return new Knob.Reach(
                control.slot().inlet(),
                id,
                low,
                high,
                curve,
                id == Fader.SOLO ? control.slot().solo() : null);
    }

    /** Tells each slot which of its parameters the patterns move. */
    void markAutomated() {
        Map<Slot, Set<Integer>> automated = automated();
        slots.values().forEach(slot -> slot.setAutomated(automated.getOrDefault(slot, Set.of())));
    }

    /** The IDs of the parameters that the patterns move. */
    public Map<Slot, Set<Integer>> automated() {
        Map<Slot, Set<Integer>> automated = new HashMap<>();
        List<Target> targets = new ArrayList<>();
        set.patterns().values().forEach(pattern -> targets.addAll(pattern.targets()));
        for (Target target : targets) {
            if (!(target instanceof Target.Param param)) continue;
            for (Control moved : ifThere(() -> reaches(control(param.plugin(), param.name())))
                    .orElse(Map.of())
                    .keySet()) {
                automated
                        .computeIfAbsent(moved.slot(), _ -> new HashSet<>())
                        .add(moved.info().id());
            }
        }
        return automated;
    }

    /** For what a set names that was checked when it was added, but may since have been unloaded or replaced. */
    public static <T> Optional<T> ifThere(Supplier<T> lookUp) {
        try {
            return Optional.of(lookUp.get());
        } catch (TwiddleException _) {
            return Optional.empty();
        }
    }
}
