package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import twiddle.hosting.HostChecks;
import twiddle.hosting.IntIndex;
import twiddle.hosting.ValueTable;
import twiddle.mainthread.ResidentLibraries;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.Parameters;
import twiddle.processor.Changes;
import twiddle.processor.PluginState;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.Controllers.IEditControllerHostEditing;
import twiddle.vst3.audio.MidiMap;
import twiddle.vst3.audio.ThreadExchange;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.module.PluginInstance;

/** Keeps a plugin's controller, its processor and our copy of the values in step. Main thread, except where it says. */
final class ParameterSync {
    private static final Map<List<Object>, Listing> firstListings = new ConcurrentHashMap<>();

    private final PluginInstance instance;
    private final ThreadExchange exchange;
    private List<ParamInfo> listed = List.of();
    private boolean programChosen;
    private volatile Parameters parameters = new Parameters(List.of());

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Listing(List<ParamInfo> listed, int[] ids, MidiMap midi, Parameters shown) {}

    ParameterSync(PluginInstance instance, ThreadExchange exchange) {
        this.instance = instance;
        this.exchange = exchange;
        if (!adopt(firstListing())) fill(exchange.values);
    }

    /** Any thread. */
    Parameters parameters() {
        return parameters;
    }

    /** Reads the parameters, and the MIDI assignments that depend on them. Tells whether there are other IDs now. */
    boolean readList() {
        return adopt(listing());
    }

    /** The first instance in a library that has just been reset lists what the last such one did. */
    private Listing firstListing() {
        if (!ResidentLibraries.isEnabled() || instance.module.hasOtherUsers()) return listing();
        return firstListings.computeIfAbsent(List.of(instance.library, instance.name), _ -> listing());
    }

    private Listing listing() {
        List<ParamInfo> all = ParameterList.read(instance);
        MidiMap midi = MidiAssignments.read(instance, all);
        return new Listing(
                all, all.stream().mapToInt(ParamInfo::id).toArray(), midi, ParameterList.shown(instance, all, midi));
    }

    /** Tells whether there are other IDs now, whose values it has then read. */
    private boolean adopt(Listing listing) {
        listed = listing.listed;
        boolean renumbered = !exchange.values.hasIds(listing.ids);
        if (renumbered) {
            ValueTable table = new ValueTable(listing.ids);
            fill(table);
            exchange.values = table;
        }
        exchange.midi = listing.midi;
        if (!listing.shown.all().equals(parameters.all())) parameters = listing.shown;
        return renumbered;
    }

    /** After a program change, what moved goes to the processor too: DPF loads a program into its controller only. */
    void readValues() {
        exchange.statePolling.request();
        Map<Integer, Double> before = programChosen ? settings() : Map.of();
        programChosen = false;
        fill(exchange.values);
        if (before.isEmpty()) return;
        Map<Integer, Double> moved = settings();
        // A value that the controller has only rounded is from before the program, and would be laid over it.
        moved.entrySet()
                .removeIf(
                        now -> PluginState.isSameValue(now.getValue(), before.getOrDefault(now.getKey(), Double.NaN)));
        exchange.pending.add(Changes.of(moved));
    }

    /** Whether a program was chosen since the values were last read. */
    boolean isStale() {
        return programChosen;
    }

    /** Any thread. */
    double value(int id) {
        ValueTable table = exchange.values;
        return table.get(HostChecks.place(table, id, instance.name));
    }

    /** Drops the changes to parameters that have gone since they were made. */
    Map<Integer, Double> listedOnly(Map<Integer, Double> changes) {
        changes.keySet().removeIf(id -> exchange.values.find(id) == IntIndex.ABSENT);
        return changes;
    }

    /** Changes nothing unless every change is good. */
    void set(Changes changes) {
        ValueTable table = exchange.values;

        HostChecks.changes(changes, table, listed, instance.name);
        exchange.pending.add(changes);
        for (int i = 0; i < changes.size(); i++) {
            int place = table.find(changes.id(i));
            table.put(place, changes.value(i));
            tellAsEdit(listed.get(place), changes.value(i));
        }
    }

    /** Passes on an edit that the controller made itself, and so needs no telling of. */
    void forward(int id, double value) {
        ValueTable table = exchange.values;
        int place = table.find(id);
        if (place == IntIndex.ABSENT) return;
        table.put(place, value);
        if (!listed.get(place).is(Flag.READ_ONLY)) exchange.pending.add(Changes.of(Map.of(id, value)));
    }

    double ask(int id) {
        ComPointer<IEditController> controller = instance.controller;
        return controller == null ? 0 : controller.real(IEditController.getParamNormalized, id, 0);
    }

    /** The controller's own values of the parameters that users see. */
    Map<Integer, Double> askVisible() {
        Map<Integer, Double> values = new LinkedHashMap<>();
        for (ParamInfo p : parameters.visible()) {
            if (!p.is(Flag.READ_ONLY)) values.put(p.id(), ValueTable.unit(ask(p.id())));
        }
        return values;
    }

    /** Of all but the meters. */
    int visibleValuesHash() {
        return parameters.visible().stream()
                .filter(p -> !p.is(Flag.READ_ONLY))
                .map(p -> value(p.id()))
                .toList()
                .hashCode();
    }

    /** Takes over each value of the controller's that has moved since {@link #askVisible}. Tells whether any has. */
    boolean adoptChangesSince(Map<Integer, Double> before, Set<Integer> newer) {
        ValueTable table = exchange.values;
        boolean moved = false;
        for (Map.Entry<Integer, Double> now : askVisible().entrySet()) {
            int place = table.find(now.getKey());
            if (PluginState.isSameValue(now.getValue(), before.getOrDefault(now.getKey(), Double.NaN))) continue;
            // Automation that has arrived meanwhile is newer than the bytes, and the controller is about to hear of it.
            if (table.hasNews(place) || PluginState.isSameValue(now.getValue(), table.get(place))) continue;
            if (newer.contains(now.getKey())) {
                tell(now.getKey(), table.get(place));
            } else {
                table.put(place, now.getValue());
                moved = true;
            }
        }
        return moved;
    }

    boolean tell(int id, double value) {
        int place = exchange.values.find(id);
        programChosen |= place != IntIndex.ABSENT && listed.get(place).is(Flag.PROGRAM_CHANGE) && ask(id) != value;
        ComPointer<IEditController> controller = instance.controller;
        return controller != null && controller.callWith(IEditController.setParamNormalized, value, id) == kResultOk;
    }

    /** The values that are settings: not meters, housekeeping, or a program, whose choice would overwrite the rest. */
    Map<Integer, Double> settings() {
        Map<Integer, Double> settings = new LinkedHashMap<>();
        for (ParamInfo p : parameters.all()) {
            if (!p.is(Flag.READ_ONLY) && !p.is(Flag.HIDDEN) && !p.is(Flag.PROGRAM_CHANGE))
                settings.put(p.id(), value(p.id()));
        }
        return settings;
    }

    /** The bracket lets a controller pass on a change to a parameter that cannot be automated. */
    private void tellAsEdit(ParamInfo parameter, double value) {
        ComPointer<IEditControllerHostEditing> editing =
                parameter.is(Flag.AUTOMATABLE) ? null : instance.extension(IEditControllerHostEditing.class);
        if (editing != null) editing.call(IEditControllerHostEditing.beginEditFromHost, parameter.id());
        tell(parameter.id(), value);
        programChosen |= parameter.is(Flag.PROGRAM_CHANGE);
        if (editing != null) editing.call(IEditControllerHostEditing.endEditFromHost, parameter.id());
    }

    private void fill(ValueTable table) {
        for (int place = 0; place < listed.size(); place++)
            table.put(place, ValueTable.unit(ask(listed.get(place).id())));
    }
}
