package twiddle.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.SerialExecutor;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.param.Pack;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.MacroTarget;

/** Reads and sets the parameters of plugins, tracks and macros. */
public final class ParameterOperations implements AutoCloseable {
    private final SetEditor setEditor;
    private final Map<Key, Consumer<Data>> editCallbacks = new ConcurrentHashMap<>();

    /** Users' callbacks run here, where a slow one delays only the next. */
    private final SerialExecutor callbacks = new SerialExecutor("twiddle-on-edit");

    ParameterOperations(SetEditor setEditor, PluginEventHandler pluginEvents) {
        this.setEditor = setEditor;
        pluginEvents.onEdit((control, normalized) -> {
            Consumer<Data> callback = editCallbacks.get(control.slot().key());
            if (callback == null) return;
            callbacks.post(() -> callback.accept(control.slot().values().describe(control.info(), normalized)));
        });
    }

    public List<Data> list(Object owner) {
        setEditor.loadedSet().slot(Key.of(owner)).refreshValues();
        return setEditor.loadedSet().controls(Key.of(owner)).values().stream()
                .map(LoadedSet::describe)
                .toList();
    }

    public Data describe(Object owner, Object name) {
        Control control = control(owner, name);
        control.slot().refreshValues();
        return LoadedSet.describe(control);
    }

    public Control control(Object owner, Object name) {
        return setEditor.loadedSet().control(Key.of(owner), name);
    }

    /** Sets values given by name, all in one block. If one is wrong, none is set. */
    public void set(Object owner, Map<?, ?> values) {
        set(resolve(Key.of(owner), values));
    }

    /** The same, given names and values in turn, one map of them, or one value for a macro. */
    public void set(Object owner, List<?> arguments) {
        Map<Object, Object> values = new LinkedHashMap<>();
        if (arguments.size() == 1 && arguments.getFirst() instanceof Map<?, ?> map) {
            values.putAll(Plain.entries(map, "The values"));
        } else if (arguments.size() == 1 && setEditor.set().macros().containsKey(Key.of(owner))) {
            values.put(new Key("value"), arguments.getFirst());
        } else if (arguments.isEmpty() || arguments.size() % 2 != 0) {
            throw new TwiddleException("Give a value for each parameter, as in (ctl " + owner + " :cutoff 800).");
        } else {
            for (int i = 0; i < arguments.size(); i += 2) values.put(arguments.get(i), arguments.get(i + 1));
        }
        set(owner, values);
    }

    Map<Control, Double> resolve(Key owner, Map<?, ?> values) {
        LoadedSet loadedSet = setEditor.loadedSet();
        Slot _ = loadedSet.slot(owner);
        Map<Control, Double> resolved = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            Control control = loadedSet.control(owner, name).writable();
            if (value == null)
                throw Plain.expected("The value for " + control.address(), "a number, text or boolean", null);
            resolved.put(control, control.normalize(value));
        });
        return resolved;
    }

    void set(Map<Control, Double> values) {
        if (values.isEmpty()) return;
        LoadedSet loadedSet = setEditor.loadedSet();
        Map<Control, Double> moved = new LinkedHashMap<>();
        values.forEach((control, value) ->
                loadedSet.reaches(control).forEach((driven, reach) -> moved.put(driven, reach.valueAt(value))));

        setEditor.change(set -> {
            SetChange change = new SetChange(withValues(set, moved));
            moved.forEach((control, value) -> change.values.put(control.address(), value));
            return change;
        });
    }

    private LiveSet withValues(LiveSet set, Map<Control, Double> values) {
        return set.edit(editor -> values.forEach((control, value) -> {
            Key owner = control.slot().key();
            if (!control.slot().equals(setEditor.loadedSet().slots().get(owner))) {
                throw new TwiddleException(owner + " was unloaded or replaced before its values could be set.");
            }
            editor.setParams(owner, Map.of(control.address().param(), new Norm(value)));
            PatternOperations.endFadeOf(control.address(), editor);
        }));
    }

    /** Makes or replaces a macro. Each target is {@code [plugin parameter min max curve]}; the last three may go. */
    public void macro(Object name, List<?> given) {
        Key key = Keys.own(name);
        List<MacroTarget> targets = new ArrayList<>();
        for (Object item : given) targets.add(target(item));
        setEditor.edit(editor -> {
            if (editor.plugins.containsKey(key)) throw new TwiddleException(key + " is a plugin. Choose another key.");
            editor.macros.put(key, List.copyOf(targets));
        });
    }

    private MacroTarget target(@Nullable Object item) {
        List<Object> parts = Plain.list(item, "A macro's target");
        if (parts.size() != 2 && parts.size() != 4 && parts.size() != 5) {
            throw Plain.expected(
                    "A macro's target", "as in [:synth :cutoff 200 4000], with a curve after that or not", item);
        }
        Control control = control(parts.get(0), parts.get(1)).writable();
        if (setEditor.set().macros().containsKey(control.slot().key()))
            throw new TwiddleException("A macro cannot drive a macro.");
        Object min = control.real(control.normalize(parts.size() > 2 ? parts.get(2) : new Norm(0)));
        Object max = control.real(control.normalize(parts.size() > 2 ? parts.get(3) : new Norm(1)));
        Options curve =
                new Options(Plain.map("curve", parts.size() > 4 ? parts.get(4) : null), "a macro's target", "curve");
        return new MacroTarget(control.address(), min, max, MacroTarget.curve(curve));
    }

    /** Calls back with the parameter whenever the plugin changes one itself. Null removes the callback. */
    public void onEdit(Object owner, @Nullable Consumer<Data> callback) {
        editCallbacks.compute(setEditor.loadedSet().slot(Key.of(owner)).key(), (_, _) -> callback);
    }

    public Pack inferPack(Object owner) {
        Slot slot = setEditor.loadedSet().slot(Key.of(owner));
        return Pack.infer(Keys.track(slot.key()), slot.parameters(), slot.conversions());
    }

    @Override
    public void close() {
        callbacks.close();
    }
}
