package twiddle.clap;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.clap.audio.ClapExchange;
import twiddle.clap.audio.ClapProcessor;
import twiddle.clap.audio.HostState;
import twiddle.hosting.ProcessorAccess;
import twiddle.mainthread.Callee;
import twiddle.mainthread.LoopSource;
import twiddle.mainthread.MainLoop;
import twiddle.mainthread.MainThread;
import twiddle.mainthread.PluginThread;
import twiddle.param.Conversions;
import twiddle.param.Parameters;
import twiddle.processor.Changes;
import twiddle.processor.GuardedListener;
import twiddle.processor.Layout;
import twiddle.processor.Mpe;
import twiddle.processor.OwnPresetFiles;
import twiddle.processor.PitchNames;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.processor.Units;

/** A CLAP plugin as every thread sees it. Each operation is one hop to the main thread. */
final class ClapPlugin implements Plugin {
    /** How often the plugin's requests are answered. */
    private static final long TICK_MILLIS = 16;

    final ClapInstance instance;
    final ClapParameters controls;
    private final ClapExchange exchange = new ClapExchange();
    private final ClapActivation activation;
    private final ClapEditor editor;
    private final ClapPresets presets = new ClapPresets(this);
    private final ClapRequests requests;
    private final GuardedListener listeners;
    private final LoopSource ticker;
    private final AtomicBoolean closing = new AtomicBoolean();
    private boolean closed;

    private ClapPlugin(ClapInstance instance) {
        this.instance = instance;
        listeners =
                new GuardedListener(instance.name, news -> MainThread.run("The listener of " + instance.name, news));
        int _ = instance.host.take(~HostState.CALLBACK); // all that they could announce is about to be read
        controls = new ClapParameters(instance, exchange);
        activation = new ClapActivation(instance, exchange, controls);
        editor = new ClapEditor(this, instance);
        requests = new ClapRequests(instance, exchange, controls, activation, editor, listeners);
        ticker = MainLoop.add(LoopSource.timer(instance.callee, TICK_MILLIS, this::tick));
    }

    static Plugin load(PluginInfo info, Path file) {
        Callee callee = new Callee(info.name(), file);
        return MainThread.call(callee, () -> {
            ClapInstance instance = new ClapInstance(info, file, callee);
            try {
                return new ClapPlugin(instance);
            } catch (RuntimeException e) {
                instance.close();
                throw e;
            }
        });
    }

    @Override
    public PluginInfo info() {
        return instance.info;
    }

    @Override
    public Parameters parameters() {
        return controls.parameters();
    }

    @Override
    public Conversions conversions() {
        return new ClapConversions(this);
    }

    @Override
    public double value(int id) {
        return controls.value(id);
    }

    @Override
    public void set(Changes changes) {
        run(() -> {
            controls.set(changes);
            if (editor.isOpen()) deliverIfInactive();
        });
    }

    /** Main thread: for when the plugin's own values are about to be seen. Otherwise changes wait for its activation. */
    void deliverIfInactive() {
        if (activation.audio() == null && !instance.isBusy() && exchange.pending.size() > 0) activation.flush();
    }

    /** Main thread. */
    boolean isWaitingFor(int id) {
        return activation.audio() == null && exchange.pending.waitingIds().contains(id);
    }

    @Override
    public Layout layout() {
        return activation.layout();
    }

    @Override
    public long currentTail() {
        run(activation::readPorts);
        return layout().tail();
    }

    @Override
    public void refreshValues() {
        long mark = awaitChanges();
        run(() -> catchUp(mark));
    }

    @Override
    public Processor activate(Setup setup) {
        return call(() -> {
            requests.settle();
            return activation.start(setup);
        });
    }

    @Override
    public PluginState save() {
        long mark = awaitChanges();
        return call(() -> {
            catchUp(mark);
            return new PluginState(ClapStreams.save(instance), new byte[0], controls.settings());
        });
    }

    @Override
    public void restore(PluginState state) {
        replaceSettings(() -> ClapStreams.load(instance, state.component()), state.values());
    }

    /** Has the plugin load something, and then sets those of these values that it has not. */
    void replaceSettings(Runnable loading, Map<Integer, Double> values) {
        long mark = awaitChanges();
        Supplier<Boolean> work = () -> call(() -> {
            deliver(mark);
            loading.run();
            requests.settle();
            boolean _ = controls.readValues();
            listeners.refreshed();
            Map<Integer, Double> missing = PluginState.differing(controls.settings(), values);
            if (!missing.isEmpty()) set(Changes.of(missing));
            return true;
        });
        // A plugin redraws its editor from inside the call that gives it a state.
        boolean _ = editor.isOpen() ? MainThread.callOutsideDialogsSoon(instance.callee, work) : work.get();
    }

    /** Lets a running audio thread take the changes made so far, and gives the mark for {@link #deliver}. */
    private long awaitChanges() {
        long mark = exchange.pending.dueMark();
        ClapProcessor processor = activation.audio();
        if (processor != null) processor.access.awaitChanges(exchange.pending, mark, processor.setup);
        return mark;
    }

    private void deliver(long mark) {
        if (!exchange.pending.hasReached(mark)) activation.flush();
        requests.settle();
    }

    private void catchUp(long mark) {
        deliver(mark);
        if (controls.readValues()) listeners.refreshed();
    }

    @Override
    public Plugin sibling() {
        instance.callee.refuseIfHung();
        return load(instance.info, instance.library.file);
    }

    @Override
    public void listen(Listener listener) {
        listeners.replace(listener);
    }

    @Override
    public void awaitListener() {
        run(() -> {});
    }

    @Override
    public <T> Optional<T> feature(Class<T> type) {
        return call(() -> Optional.ofNullable(find(type)).map(type::cast));
    }

    private @Nullable Object find(Class<?> type) {
        ClapNoteFeatures notes = new ClapNoteFeatures(activation.dialects());
        if (type == PluginEditor.class) return editor.exists() ? editor : null;
        if (type == OwnPresetFiles.class) return presets.loader().isThere() ? presets : null;
        if (type == Units.class)
            return presets.loader().isThere() || !controls.modules().isEmpty() ? presets : null;
        if (type == Mpe.class) return notes.followsMpe() ? (Mpe) on -> exchange.mpe = on : null;
        if (type == PitchNames.class)
            return activation.ports.noteNames().isEmpty() ? null : (PitchNames) () -> call(activation.ports::noteNames);
        return notes.has(type) ? notes : null;
    }

    /** A plugin that hangs is silenced and left in memory, since its code is still running. */
    @Override
    public void close() {
        if (closing.getAndSet(true)) return;
        ClapProcessor processor = activation.audio();
        if (processor != null) processor.access.forbid(ProcessorAccess.RETIRED);
        if (instance.callee.isHung()) return;
        MainThread.run(instance.callee, () -> {
            if (PluginThread.isOutermost() && !instance.isBusy()) unload();
            else MainThread.postOutsideDialogs(instance.callee, this::unload);
        });
    }

    private void unload() {
        editor.dismiss();
        closed = true;
        ticker.close();
        try {
            activation.close();
        } finally {
            instance.close();
        }
    }

    /** Runs work on the main thread, and then answers whatever the plugin asked for meanwhile. */
    <T> T call(Supplier<T> work) {
        return MainThread.call(instance.callee, () -> {
            if (closed) throw new TwiddleException(instance.name + " has been unloaded.");
            T result = work.get();
            if (PluginThread.isOutermost()) requests.settle();
            return result;
        });
    }

    private void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    /** A timer that throws is stopped, and this one must go on. */
    private void tick() {
        try {
            requests.tick();
        } catch (TwiddleException e) {
            Notices.say(TwiddleException.describe(e));
        }
    }
}
