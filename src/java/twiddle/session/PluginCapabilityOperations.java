package twiddle.session;

import java.util.List;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.planner.NoteSink;
import twiddle.preset.Presets;
import twiddle.processor.Expressions;
import twiddle.processor.Keyswitches;
import twiddle.processor.Layout;
import twiddle.processor.MidiControls;
import twiddle.processor.Mpe;
import twiddle.processor.OwnProcess;
import twiddle.processor.Plugin;
import twiddle.processor.Units;
import twiddle.rack.Slot;

/** What a plugin has besides parameters. Asking one for what it lacks is an error that says "not supported". */
public final class PluginCapabilityOperations {
    private final PluginOperations plugins;

    PluginCapabilityOperations(PluginOperations plugins) {
        this.plugins = plugins;
    }

    static TwiddleException unsupported(String what, Slot slot) {
        return new TwiddleException(what + " is not supported by " + slot + ".");
    }

    /** Which plugin it is, its buses, latency and tail, and which optional features it has. */
    public Object describe(Object name) {
        Slot slot = plugins.slot(name);
        Plugin plugin = slot.plugin();
        long tail = plugin.currentTail();
        Layout layout = plugin.layout();
        var description = Plain.entries(plugin.info().data(), "A plugin");
        description.putAll(Plain.map(
                "inputs",
                layout.inputs(),
                "outputs",
                layout.outputs(),
                "midi-in?",
                layout.eventInput(),
                "midi-out?",
                layout.eventOutput(),
                "precision",
                layout.doublePrecision() ? 64 : 32,
                "latency",
                layout.latency(),
                "tail",
                tail == Layout.INFINITE_TAIL ? new Key("infinite") : (Object) tail,
                "isolated?",
                slot.ownProcess().isPresent(),
                "process-id",
                slot.ownProcess().flatMap(OwnProcess::processId).orElse(null)));
        if (slot.ownProcess().filter(OwnProcess::isOff).isPresent()) return description;
        description.putAll(Plain.map(
                "mpe?",
                plugin.feature(Mpe.class).isPresent(),
                "learns-midi?",
                plugin.feature(MidiControls.class).filter(MidiControls::learns).isPresent(),
                "physical-ui",
                plugin.feature(Expressions.class)
                        .map(Expressions::physical)
                        .filter(map -> !map.isEmpty())
                        .orElse(null)));
        return description;
    }

    public List<Expressions.Type> expressions(Object name) {
        return feature(name, Expressions.class, "Note expression").types();
    }

    public String expressionText(Object name, Object type, Object value) {
        double normalized = value instanceof Norm norm ? norm.value() : Plain.number(value, "A note expression", 0, 1);
        return feature(name, Expressions.class, "Note expression").text(typeId(name, type), normalized);
    }

    public Norm expressionValue(Object name, Object type, Object text) {
        return new Norm(feature(name, Expressions.class, "Note expression")
                .parse(typeId(name, type), Plain.string(text, "The text"))
                .orElseThrow(() -> new TwiddleException(
                        name + " cannot read " + Plain.show(text) + " as " + Plain.show(type) + ".")));
    }

    private int typeId(Object name, Object type) {
        return NoteSink.type(Key.of(name), expressions(name), type).id();
    }

    public List<Keyswitches.Switch> keyswitches(Object name) {
        return feature(name, Keyswitches.class, "Keyswitching").switches();
    }

    public List<Units.Unit> units(Object name) {
        return feature(name, Units.class, "Grouping into units").units();
    }

    public List<String> programs(Object name) {
        Slot slot = plugins.slot(name);
        List<String> programs = Presets.programs(slot.plugin());
        if (programs.isEmpty()) throw unsupported("A list of programs", slot);
        return programs;
    }

    private <T> T feature(Object name, Class<T> type, String what) {
        Slot slot = plugins.slot(name);
        return slot.plugin().feature(type).orElseThrow(() -> unsupported(what, slot));
    }
}
