package twiddle.sweep.design;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.rack.Control;
import twiddle.rack.Hint;
import twiddle.rack.Slot;
import twiddle.render.ChainLink;
import twiddle.sweep.SweepJob;

/**
 * Something in a job that a sweep varies.
 *
 * @param link the plugin's place in the chain, or -1 for a key of the job itself
 * @param name the parameter as the user named it, or else the key that is set
 */
public record Axis(int link, Kind kind, Object name, String column) {
    public enum Kind {
        PARAMETER,
        PRESET,
        NOTES,
        VELOCITY,
        MIDI,
        INPUT,
        BPM,
        NOTE,
        HOLD,
        SECONDS,
        SAMPLE_RATE;

        Key key() {
            return new Key(name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }

        boolean isOfJob() {
            return this == INPUT || this == BPM || this == SECONDS || this == SAMPLE_RATE;
        }

        /** Whether a value is a name, even if it looks like a number. */
        boolean isText() {
            return this == PRESET || this == MIDI || this == INPUT;
        }

        public static Optional<Kind> named(Object name) {
            return Stream.of(values())
                    .filter(kind -> kind != PARAMETER)
                    .filter(kind ->
                            name.equals(kind.key()) || name.equals(kind.key().name()))
                    .findFirst();
        }
    }

    /** From {@code [:comp :ratio]}, {@code :input} or a column's name such as "comp.ratio". */
    static Axis of(Object given, List<ChainLink> chain) {
        if (given instanceof List<?> path && path.size() == 2) return of(Key.of(path.get(0)), path.get(1), chain);
        String name = given instanceof Key key ? key.name() : given instanceof String text ? text : "";
        for (ChainLink link : chain) {
            String prefix = link.key().name() + ".";
            if (!name.regionMatches(true, 0, prefix, 0, prefix.length())) continue;
            String rest = name.substring(prefix.length());
            return of(link.key(), rest.matches("\\d{1,10}") ? (Object) Long.valueOf(rest) : rest, chain);
        }
        Kind kind = Kind.named(name.toLowerCase(Locale.ROOT))
                .orElseThrow(
                        () -> new TwiddleException(
                                Plain.show(given) + " is no axis. Name a plugin's key and a"
                                        + " parameter, as in ["
                                        + chain.getFirst().key() + " :gain] or \""
                                        + chain.getFirst().key().name()
                                        + ".gain\", or one of :input :bpm :seconds :sample-rate :notes :note :hold :velocity :midi :preset."));
        if (kind == Kind.PRESET && chain.size() > 1) {
            throw new TwiddleException(
                    "Say whose :preset it is, as in [" + chain.getFirst().key() + " :preset].");
        }
        return new Axis(kind.isOfJob() ? -1 : 0, kind, kind.key(), kind.key().name());
    }

    private static Axis of(Key plugin, Object given, List<ChainLink> chain) {
        List<Key> keys = chain.stream().map(ChainLink::key).toList();
        if (!keys.contains(plugin)) {
            throw new TwiddleException("No plugin of the :chain has the :key " + plugin + "."
                    + Names.suggestion(
                            plugin.name(), keys.stream().map(Key::toString).toList()));
        }
        Object name = Hint.label(given).isPresent() ? hinted(chain.get(keys.indexOf(plugin)), given) : given;
        Kind kind = Kind.named(name)
                .filter(_ -> name.equals(given))
                .filter(named -> !named.isOfJob() && !isParameterOf(chain.get(keys.indexOf(plugin)), named))
                .orElse(Kind.PARAMETER);
        String column = name instanceof Key key ? key.name() : Names.key(String.valueOf(name));
        return new Axis(
                keys.indexOf(plugin), kind, kind == Kind.PARAMETER ? name : kind.key(), plugin.name() + "." + column);
    }

    /** Many plugins have a parameter called Hold, and some one called Note. It goes first, unless the job gives a :note. */
    private static boolean isParameterOf(ChainLink link, Kind kind) {
        if ((kind != Kind.NOTE && kind != Kind.HOLD) || link.options().has("note")) return false;
        if (link.spec().type() == null && !link.spec().info().instrument()) return true;
        try (Slot slot = Slot.open(link.key(), link.spec())) {
            Control _ = Control.of(slot, kind.key());
            return true;
        } catch (TwiddleException _) {
            return false;
        }
    }

    /** Looked up once, here, or every worker would map the editor. */
    private static Object hinted(ChainLink link, Object hint) {
        try (Slot slot = Slot.open(link.key(), link.spec())) {
            return slot.parameters().key(Control.of(slot, hint).info());
        }
    }

    /** Whether no feature may have this name. It may be called :seconds, say, in a sweep that has no such axis. */
    public static boolean isReserved(String name) {
        return isColumn(name)
                && Kind.named(name)
                        .filter(EnumSet.of(Kind.NOTE, Kind.HOLD, Kind.SECONDS, Kind.SAMPLE_RATE)::contains)
                        .isEmpty();
    }

    /** Whether a column of a sweep's rows is an axis. */
    public static boolean isColumn(String name) {
        return name.contains(".") || Kind.named(name).isPresent();
    }

    /** A copy of a job, as {@link SweepJob#render} has it, with this axis at a value. */
    public Map<Object, Object> set(Map<Object, Object> job, Object value) {
        if (link < 0) return with(job, name, value);
        List<Object> chain = new ArrayList<>(Plain.list(job.get(SweepJob.CHAIN), ":chain"));
        Map<Object, Object> plugin = Plain.entries(chain.get(link), "A plugin");
        if (kind == Kind.PARAMETER) {
            plugin.put(
                    SweepJob.PARAMS,
                    with(Plain.entries(plugin.getOrDefault(SweepJob.PARAMS, Map.of()), ":params"), name, value));
        } else {
            plugin.put(name, value);
        }
        chain.set(link, plugin);
        return with(job, SweepJob.CHAIN, chain);
    }

    public static Map<Object, Object> with(Map<Object, Object> map, Object key, Object value) {
        Map<Object, Object> copy = new LinkedHashMap<>(map);
        copy.put(key, value);
        return copy;
    }
}
