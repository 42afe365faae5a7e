package twiddle.wrapper;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.engine.Knob;
import twiddle.live.DawPlayback;
import twiddle.param.ParamInfo;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;

/**
 * Which parameter each place of the bank moves. A parameter takes the lowest free place when its plugin is loaded, and
 * keeps it until that is unloaded or replaced, so that the DAW's automation stays with it. Immutable.
 *
 * @param controls those that are there now, and at {@link DawPlayback#BYPASS} the own bypass of a plugin that is alone
 */
record BankAssignment(Map<Integer, BankPlace> places, Map<Integer, Control> controls) {
    static final BankAssignment EMPTY = new BankAssignment(Map.of(), Map.of());

    /** The places of a missing plugin are kept for it. */
    static BankAssignment of(LoadedSet loadedSet, Map<Integer, BankPlace> earlier) {
        Map<BankPlace, Control> wanted = new LinkedHashMap<>();
        List<Slot> owners = owners(loadedSet);
        for (Slot slot : owners) {
            for (ParamInfo info : slot.parameters().visible()) {
                if (isAutomatable(info))
                    wanted.put(
                            new BankPlace(slot.key(), slot.plugin().info().name(), info.id()), new Control(slot, info));
            }
        }
        Map<Integer, BankPlace> places = new HashMap<>(earlier);
        places.values().removeIf(place -> !wanted.containsKey(place) && !loadedSet.isMissing(place.key()));
        Set<BankPlace> placed = new HashSet<>(places.values());
        int free = 0;
        for (BankPlace place : wanted.keySet()) {
            while (places.containsKey(free)) free++;
            if (free < Protocol.BANK_SIZE && !placed.contains(place)) places.put(free, place);
        }
        Map<Integer, Control> controls = new HashMap<>();
        places.forEach((index, place) ->
                Optional.ofNullable(wanted.get(place)).ifPresent(control -> controls.put(index, control)));
        Slot alone = loadedSet.set().plugins().size() == 1
                ? loadedSet
                        .slots()
                        .get(loadedSet.set().plugins().keySet().iterator().next())
                : null;
        ParamInfo bypass = alone == null ? null : alone.bypassParameter();
        if (alone != null && bypass != null) controls.put(DawPlayback.BYPASS, new Control(alone, bypass));
        return new BankAssignment(Map.copyOf(places), Map.copyOf(controls));
    }

    /** The plugins that are there, and then the macros. */
    static List<Slot> owners(LoadedSet loadedSet) {
        return Stream.concat(loadedSet.set().plugins().keySet().stream(), loadedSet.set().macros().keySet().stream())
                .map(loadedSet.slots()::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A DAW sends every value back when it opens a project, and a program would then overwrite the rest. */
    private static boolean isAutomatable(ParamInfo info) {
        return info.is(ParamInfo.Flag.AUTOMATABLE)
                && !info.is(ParamInfo.Flag.READ_ONLY)
                && !info.is(ParamInfo.Flag.PROGRAM_CHANGE)
                && !info.is(ParamInfo.Flag.BYPASS);
    }

    Optional<Control> control(int index) {
        return Optional.ofNullable(controls.get(index));
    }

    Optional<Integer> indexOf(Control control) {
        return controls.entrySet().stream()
                .filter(entry -> entry.getValue().slot().equals(control.slot())
                        && entry.getValue().info().id() == control.info().id())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    @Nullable
    Knob[] knobs(LoadedSet loadedSet) {
        @Nullable Knob[] knobs = new Knob[DawPlayback.BYPASS + 1];
        controls.forEach((index, control) ->
                knobs[index] = new Knob(List.copyOf(loadedSet.reaches(control).values())));
        return knobs;
    }
}
