package twiddle.vst3;

import static twiddle.vst3.abi.Hosts.RestartFlags.kReloadComponent;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.hosting.ProcessorAccess;
import twiddle.mainthread.Callee;
import twiddle.mainthread.LoopSource;
import twiddle.mainthread.MainLoop;
import twiddle.mainthread.MainThread;
import twiddle.mainthread.PluginThread;
import twiddle.param.Conversions;
import twiddle.param.Parameters;
import twiddle.processor.Changes;
import twiddle.processor.Expressions;
import twiddle.processor.GuardedListener;
import twiddle.processor.Keyswitches;
import twiddle.processor.Layout;
import twiddle.processor.MidiControls;
import twiddle.processor.Mpe;
import twiddle.processor.PitchNames;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.processor.Units;
import twiddle.vst3.audio.ActiveProcessor;
import twiddle.vst3.audio.ThreadExchange;

/** A VST3 plugin as every thread sees it. Each operation is one hop to the main thread. */
final class Vst3Plugin implements Plugin {
    /** How often the controller hears of automation and meters, and the plugin's requests are answered. */
    private static final long TICK_MILLIS = 16;

    final Callee callee;
    final ThreadExchange exchange = new ThreadExchange();
    private final PluginInfo info;
    private final Path library;
    private final GuardedListener listeners;
    private final Conversions conversions = new ControllerConversions(this);
    private final Vst3Editor view;
    private final LoopSource ticker;
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile HostedPlugin hosted;
    private boolean closed;

    Vst3Plugin(PluginInfo info, Path library, Callee callee) {
        this.library = library;
        this.info = info;
        this.callee = callee;
        view = new Vst3Editor(this);
        // As a nested call, a request that the listener makes of the plugin cannot start a second restart during this
        // one.
        listeners = new GuardedListener(info.name(), news -> MainThread.run("The listener of " + info.name(), news));
        hosted = open();
        ticker = MainLoop.add(LoopSource.timer(callee, TICK_MILLIS, this::tick));
    }

    @Override
    public PluginInfo info() {
        return info;
    }

    @Override
    public Parameters parameters() {
        return hosted.controls.parameters();
    }

    @Override
    public Conversions conversions() {
        return conversions;
    }

    @Override
    public double value(int id) {
        return hosted.controls.value(id);
    }

    @Override
    public void set(Changes changes) {
        run(plugin -> plugin.set(changes));
    }

    @Override
    public Layout layout() {
        return hosted.activation.layout();
    }

    @Override
    public long currentTail() {
        return call(plugin -> plugin.activation.readTail());
    }

    @Override
    public void refreshValues() {
        long mark = hosted.states.awaitChanges();
        run(plugin -> plugin.refreshValues(mark));
    }

    @Override
    public Processor activate(Setup setup) {
        Processor processor = call(plugin -> {
            settle();
            return hosted.activate(setup);
        });
        return setup.offline() ? OfflineProgramChanges.before(processor, this) : processor;
    }

    @Override
    public PluginState save() {
        long mark = hosted.states.awaitChanges();
        return call(plugin -> plugin.save(mark));
    }

    @Override
    public void restore(PluginState state) {
        long mark = hosted.states.awaitChanges();
        Function<HostedPlugin, Boolean> work = plugin -> {
            plugin.restore(state, mark);
            return true;
        };
        // A plugin redraws its editor from inside the call that gives it a state.
        boolean _ = view.isOpen() ? MainThread.callOutsideDialogsSoon(callee, () -> applyAndSettle(work)) : call(work);
    }

    @Override
    public Plugin sibling() {
        callee.refuseIfHung();
        return Vst3.load(info);
    }

    @Override
    public void listen(Listener listener) {
        listeners.replace(listener);
    }

    @Override
    public void awaitListener() {
        run(HostedPlugin::lookAtLatency);
    }

    @Override
    public <T> Optional<T> feature(Class<T> type) {
        return call(plugin -> Optional.ofNullable(find(type, plugin)).map(type::cast));
    }

    /** A plugin that hangs is silenced and left in memory, since its code is still running. */
    @Override
    public void close() {
        if (closing.getAndSet(true)) return;
        ActiveProcessor active = hosted.activation.audio();
        if (active != null) active.access.forbid(ProcessorAccess.RETIRED);
        if (callee.isHung()) return;
        MainThread.run(callee, () -> {
            if (canReplaceInstance()) unload();
            else MainThread.postOutsideDialogs(callee, this::unload);
        });
    }

    /** Runs work on the main thread, and then answers whatever the plugin asked for meanwhile. */
    <T> T call(Function<HostedPlugin, T> work) {
        return MainThread.call(callee, () -> applyAndSettle(work));
    }

    /** The same for work that touches the editor. */
    <T> T callOutsideDialogs(Function<HostedPlugin, T> work) {
        return MainThread.callOutsideDialogs(callee, () -> applyAndSettle(work));
    }

    private <T> T applyAndSettle(Function<HostedPlugin, T> work) {
        if (closed) throw new TwiddleException(info.name() + " has been unloaded.");
        T result = work.apply(hosted);
        settle();
        return result;
    }

    /** Not while the plugin's own code is running, further down this stack or in its editor's dialog. */
    private boolean canReplaceInstance() {
        return PluginThread.isOutermost() && !(view.isOpen() && MainThread.isBesideDialog());
    }

    void run(Consumer<HostedPlugin> work) {
        call(plugin -> {
            work.accept(plugin);
            return true;
        });
    }

    private @Nullable Object find(Class<?> type, HostedPlugin plugin) {
        if (type == PluginEditor.class) return plugin.instance.controller == null ? null : view;
        if (type == Expressions.class) return NoteExpressions.of(this, plugin.instance);
        if (type == Keyswitches.class) return KeyswitchList.of(this, plugin.instance);
        if (type == PitchNames.class) return ProgramPitchNames.of(this, plugin.instance);
        if (type == Units.class) return UnitTree.of(this, plugin.instance);
        if (type == MidiControls.class) return MidiFeatures.controls(exchange, plugin.instance);
        return type == Mpe.class ? MidiFeatures.mpe(exchange) : null;
    }

    private HostedPlugin open() {
        HostedPlugin plugin = new HostedPlugin(info, library, callee, exchange, listeners);
        plugin.handler.sendEditsTo(new EditRelay(plugin, callee, exchange, listeners));
        return plugin;
    }

    /** A timer that throws is stopped, and this one must go on. */
    private void tick() {
        try {
            if (view.isOpen()) exchange.statePolling.request();
            hosted.tick();
            settle();
        } catch (TwiddleException e) {
            Notices.say(TwiddleException.describe(e));
        }
    }

    private void settle() {
        if (closed || !PluginThread.isOutermost()) return;
        if (canReplaceInstance() && hosted.handler.take(kReloadComponent) != 0) reload();
        hosted.settle();
    }

    /** The new instance is made first, so that the old one plays on if that fails. */
    private void reload() {
        HostedPlugin old = hosted;
        PluginState state = old.save(old.states.awaitChanges());
        HostedPlugin fresh = open();
        view.dismiss();
        hosted = fresh;
        old.close();
        try {
            fresh.restore(state, 0);
        } finally {
            fresh.handler.take(kReloadComponent); // loading the state may be what makes it ask
            listeners.needsActivation();
        }
    }

    private void unload() {
        view.dismiss();
        closed = true;
        ticker.close();
        hosted.close();
    }
}
