package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import twiddle.base.TwiddleException;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.Parameters;
import twiddle.processor.Changes;
import twiddle.processor.PluginState;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.Controllers.IEditControllerHostEditing;
import twiddle.vst3.audio.IntIndex;
import twiddle.vst3.audio.ThreadExchange;
import twiddle.vst3.audio.ValueTable;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.module.PluginInstance;

/** Keeps a plugin's controller, its processor and our copy of the values in step. Main thread, except where it says. */
final class ParameterSync {
    private final PluginInstance instance;
    private final ThreadExchange exchange;
    private List<ParamInfo> listed = List.of();
    private boolean programChosen;
    private volatile Parameters parameters = new Parameters(List.of());

    ParameterSync(PluginInstance instance, ThreadExchange exchange) {
        this.instance = instance;
        this.exchange = exchange;
        readList();
        fill(exchange.values);
    }

    /** Any thread. */
    Parameters parameters() {
        return parameters;
    }

    /** Reads the parameters, and the MIDI assignments that depend on them. Tells whether there are other IDs now. */
    boolean readList() {
        listed = ParameterList.read(instance);
        int[] ids = listed.stream().mapToInt(ParamInfo::id).toArray();
        boolean renumbered = !exchange.values.hasIds(ids);
        if (renumbered) {
            ValueTable table = new ValueTable(ids);
            fill(table);
            exchange.values = table;
        }
        exchange.midi = MidiAssignments.read(instance, listed);
        List<ParamInfo> shown = ParameterList.hidingStandIns(listed, exchange.midi);
        if (!shown.equals(parameters.all())) parameters = new Parameters(shown);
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
        return table.get(place(table, id));
    }

    /** Drops the changes to parameters that have gone since they were made. */
    Map<Integer, Double> listedOnly(Map<Integer, Double> changes) {
        changes.keySet().removeIf(id -> exchange.values.find(id) == IntIndex.ABSENT);
        return changes;
    }

    /** Changes nothing unless every change is good. */
    void set(Changes changes) {
        ValueTable table = exchange.values;

        for (int i = 0; i < changes.size(); i++) {
            ParamInfo parameter = listed.get(place(table, changes.id(i)));

            if (!(changes.value(i) >= 0 && changes.value(i) <= 1)) {
                throw new TwiddleException(parameter.title() + " of " + instance.name
                        + " takes a normalized value from 0 to 1, not " + changes.value(i) + ".");
            }
        }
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

    private int place(ValueTable table, int id) {
        int place = table.find(id);
        if (place == IntIndex.ABSENT)
            throw new TwiddleException(
                    instance.name + " has no parameter with ID " + Integer.toUnsignedString(id) + ".");
        return place;
    }
}
