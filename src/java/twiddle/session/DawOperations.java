package twiddle.session;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;
import twiddle.engine.Engine;
import twiddle.live.DawFormat;
import twiddle.live.DawPlayback;
import twiddle.live.DawPosition;
import twiddle.processor.Layout;
import twiddle.processor.PluginState;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.set.LiveSet;
import twiddle.set.PluginSpec;
import twiddle.set.Timing;
import twiddle.store.SavedSet;

/** What the wrapper needs of a session that plays inside a DAW. */
public final class DawOperations {
    private final SetEditor setEditor;
    private final LivePlayer player;
    private final PluginOperations plugins;
    private final SetFileOperations sets;
    private final PluginEventHandler pluginEvents;
    private final DawPosition position;
    private volatile @Nullable DawPlayback playback;

    DawOperations(
            String dawName,
            SetEditor setEditor,
            LivePlayer player,
            PluginOperations plugins,
            SetFileOperations sets,
            PluginEventHandler pluginEvents) {
        this.setEditor = setEditor;
        this.player = player;
        this.plugins = plugins;
        this.sets = sets;
        this.pluginEvents = pluginEvents;
        position = new DawPosition(dawName);
        setEditor.observe(() -> Optional.ofNullable(playback).ifPresent(DawPlayback::followLatency));
        clear();
    }

    /** No block of the last playback may be running. */
    public DawPlayback prepare(DawFormat format) {
        return setEditor.changeThread.call(() -> {
            DawPlayback next = player.prepare(format, position);
            next.followLatency();
            playback = next;
            return next;
        });
    }

    /** The DAW has stopped sending blocks, so changes must not wait for one. The next block undoes this. */
    public void pause() {
        Engine engine = player.liveEngine().engine;
        if (engine.isRunning()) engine.setRunning(false);
    }

    public void clear() {
        load(new SavedSet(DawRouting.EMPTY, Map.of()));
    }

    /** This cannot be undone, since the DAW has a history of its own. */
    public void load(SavedSet saved) {
        sets.load(saved);
        setEditor.forgetHistory();
    }

    /** Replaces the set with one plugin. */
    public void load(Key key, PluginSpec spec, PluginState state) {
        clear();
        plugins.add(key, spec, state);
        setEditor.forgetHistory();
    }

    /** Empty for a set that is as a new instance has it. */
    public Optional<SavedSet> capture() {
        SavedSet saved = setEditor.changeThread.call(setEditor::capture);
        LiveSet untimed = saved.set().edit(editor -> editor.timing = Timing.DEFAULT);
        return untimed.equals(DawRouting.EMPTY) ? Optional.empty() : Optional.of(saved);
    }

    public LoadedSet loadedSet() {
        return setEditor.loadedSet();
    }

    /** Rises when plugins, their parameters or their values have changed wholesale. */
    public long wiringVersion() {
        return player.wiringVersion();
    }

    /** Why a plugin is missing. */
    public String whyMissing(Key key) {
        return sets.whyMissing(key);
    }

    public int latency() {
        return player.liveEngine().engine.patcher().latency();
    }

    /** In frames, as if all the plugins were in a row. Patterns make it infinite, so that the DAW does not put the track to sleep. */
    public long tail() {
        LoadedSet now = loadedSet();
        long sum = 0;
        for (Key key : now.set().plugins().keySet()) {
            long tail = LoadedSet.ifThere(() -> now.slot(key).plugin().currentTail())
                    .orElse(0L);
            if (tail == Layout.INFINITE_TAIL) return tail;
            sum += tail;
        }
        return now.set().patterns().isEmpty() ? sum : Layout.INFINITE_TAIL;
    }

    /** Moves a control for the DAW while it sends no blocks. As with its automation, there is nothing to undo. */
    public void set(Control control, double normalized) {
        setEditor.changeThread.run(() -> {
            Map<Control, Double> moved = new LinkedHashMap<>();
            loadedSet().reaches(control).forEach((driven, reach) -> moved.put(driven, reach.valueAt(normalized)));
            setEditor.rack().set(moved);
        });
    }

    /** These three are called on the change thread, and must not wait. */
    public void observe(Runnable onChange, BiConsumer<Control, Double> onEdit, BiConsumer<Control, Boolean> onTouch) {
        setEditor.observe(onChange);
        pluginEvents.onEdit(onEdit);
        pluginEvents.onTouch(onTouch);
    }
}
