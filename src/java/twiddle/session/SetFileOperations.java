package twiddle.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.rack.Control;
import twiddle.rack.PluginSpecs;
import twiddle.rack.Slot;
import twiddle.set.LiveSet;
import twiddle.set.PluginSpec;
import twiddle.store.Autosave;
import twiddle.store.SavedSet;
import twiddle.store.SetReader;
import twiddle.store.SetWriter;

/** The set as a value and as a file. */
public final class SetFileOperations implements AutoCloseable {
    private final SetEditor setEditor;
    private final Map<Key, String> reasonsMissing = new ConcurrentHashMap<>();
    private @Nullable Autosave autosave;

    SetFileOperations(SetEditor setEditor) {
        this.setEditor = setEditor;
    }

    /** As it is saved, but without the plugins' inner states. */
    public Object current() {
        return SetWriter.data(new SavedSet(setEditor.loadedSet().setInRealUnits(), Map.of()));
    }

    public Path save(Object file) {
        Path path = Plain.path(file, "A file name");
        List<Key> left = SetWriter.write(setEditor.changeThread.call(setEditor::capture), path);
        if (!left.isEmpty()) {
            Notices.say("Not saved, because a function cannot be: "
                    + left.stream().map(key -> "the pattern " + key).collect(Collectors.joining(", ")) + ".");
        }
        return path;
    }

    /** Replaces the set with that of a file, or with a value that {@link #current} gave. */
    public void load(Object fileOrValue) {
        load(fileOrValue instanceof String file ? SetReader.read(UserFiles.path(file)) : SetReader.of(fileOrValue));
    }

    /** Why a plugin of the set that was loaded last is missing. */
    String whyMissing(Key key) {
        return reasonsMissing.getOrDefault(key, "");
    }

    void load(SavedSet stored) {
        List<Slot> loaded = new ArrayList<>();
        SavedSet saved;
        try {
            saved = withPlugins(stored, loaded);
        } catch (RuntimeException e) {
            loaded.forEach(Slot::close);
            throw e;
        }
        LiveSet set = saved.set();
        setEditor.change(loaded, _ -> {
            SetChange change = new SetChange(set);
            change.states.putAll(saved.states());
            setEditor.loadedSet().slots().forEach((key, slot) -> {
                boolean mixer = !setEditor.set().plugins().containsKey(key)
                        && !set.plugins().containsKey(key);
                boolean stays = set.plugins().containsKey(key)
                        && set.plugins()
                                .get(key)
                                .equals(setEditor.set().plugins().get(key));
                if (mixer || (stays && !saved.states().containsKey(key))) align(slot, set, mixer, change);
            });
            return change;
        });
    }

    /** With the plugins of this machine. Those that are not in place already are loaded into the list. */
    private SavedSet withPlugins(SavedSet stored, List<Slot> loaded) {
        LiveSet located =
                stored.set().edit(editor -> editor.plugins.replaceAll((key, spec) -> locate(key, spec, loaded)));
        SavedSet saved = new SavedSet(located, stored.states());
        Map<Key, Slot> slots = new HashMap<>(setEditor.loadedSet().slots());
        loaded.forEach(slot -> slots.put(slot.key(), slot));
        for (Map.Entry<Key, PluginSpec> plugin : stored.set().plugins().entrySet()) {
            Slot slot = slots.get(plugin.getKey());
            boolean found = !Objects.requireNonNull(located.plugins().get(plugin.getKey()))
                    .missing();
            if (plugin.getValue().version1() && found && slot != null) saved = Version1SetUpgrade.upgrade(saved, slot);
        }
        return saved;
    }

    /** A slot that stays has no state to tell it its values. Those that only the old set gave it go back to defaults. */
    private void align(Slot slot, LiveSet set, boolean all, SetChange change) {
        Map<Object, Object> old = setEditor.set().params().getOrDefault(slot.key(), Map.of());
        for (var info : slot.parameters().all()) {
            Control control = new Control(slot, info);
            if (all || old.containsKey(control.address().param()))
                change.values.put(control.address(), info.defaultNormalized());
        }
        set.params().getOrDefault(slot.key(), Map.of()).forEach((name, value) -> {
            Control control = Control.of(slot, name).writable();
            change.values.put(control.address(), control.normalize(value));
        });
    }

    /** The plugin as this machine has it, loaded unless it is in place already; or as stored, marked missing. */
    private PluginSpec locate(Key key, PluginSpec stored, List<Slot> loaded) {
        try {
            PluginSpec spec = PluginSpecs.findStored(stored);
            PluginSpec present = setEditor.set().plugins().get(key);
            if (present != null && present.isSamePluginAs(spec)) return present;
            loaded.add(Slot.open(key, spec));
            return spec;
        } catch (TwiddleException e) {
            reasonsMissing.put(key, TwiddleException.describe(e));
            Notices.say(key + " (" + stored.info().name() + ") is missing, so "
                    + (stored.info().instrument() ? "it is silent" : "sound passes it by") + " and its data is kept. "
                    + e.getMessage());
            return stored;
        }
    }

    synchronized void autosave() {
        if (autosave != null) return;
        autosave = new Autosave(autosaves(), setEditor::capture);
        setEditor.observe(autosave::changed);
    }

    void restore() {
        load(SetReader.read(Autosave.latest(autosaves())));
    }

    private static Path autosaves() {
        return Folders.state().resolve("autosave");
    }

    @Override
    public synchronized void close() {
        if (autosave != null) autosave.close();
    }
}
