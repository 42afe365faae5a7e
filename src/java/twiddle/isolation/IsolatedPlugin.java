package twiddle.isolation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.SharedMemory;
import twiddle.isolation.HostMessages.Edited;
import twiddle.isolation.HostMessages.EditorResized;
import twiddle.isolation.HostMessages.Happened;
import twiddle.isolation.HostMessages.NewLayout;
import twiddle.isolation.HostMessages.NewParameters;
import twiddle.isolation.HostMessages.PluginNews;
import twiddle.isolation.HostMessages.Touched;
import twiddle.isolation.blocks.BlockClient;
import twiddle.isolation.blocks.RemoteProcessor;
import twiddle.isolation.blocks.SharedBlock;
import twiddle.param.Conversions;
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;
import twiddle.param.TextTable;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.GuardedListener;
import twiddle.processor.Layout;
import twiddle.processor.MidiControls;
import twiddle.processor.Mpe;
import twiddle.processor.OwnProcess;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/**
 * A plugin in a child process. Its siblings share that process. While the process is away, values can still be read, set
 * and saved; other calls wait for it to come back.
 */
public final class IsolatedPlugin implements Plugin, OwnProcess {
    private final PluginInfo info;
    private final HostSupervisor host;
    private final int number;
    private final InstanceCaller caller;
    private final InstanceCalls calls;
    private final InstanceCalls callsIfAnswering;
    private final InstanceCalls briefCalls;
    private final Conversions conversions;
    private final IsolatedEditor editor;
    private final LastKnownState known = new LastKnownState();
    private final AtomicLong lateBlocks = new AtomicLong();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final GuardedListener listener;

    /** Keeps a change of value from passing the values that are sent to a new process. */
    private final Object settingValues = new Object();

    private volatile Parameters parameters = new Parameters(List.of());
    private volatile Layout layout = new Layout(List.of(), List.of(), false, false, false, 0, 0);
    private volatile @Nullable RemoteProcessor processor;
    private volatile boolean loaded;
    private volatile boolean mpe;
    private volatile boolean stateIsStale;
    private CompletableFuture<?> saving = CompletableFuture.completedFuture(true);

    private IsolatedPlugin(PluginInfo info, HostSupervisor host) {
        this.info = info;
        this.host = host;
        number = host.newNumber();
        listener = new GuardedListener(info.name(), Runnable::run);
        caller = new InstanceCaller(host, number);
        calls = caller.retrying(InstanceCalls.class);
        callsIfAnswering = caller.ifAnswering(InstanceCalls.class);
        briefCalls = caller.briefly(InstanceCalls.class);
        conversions = new IsolatedConversions(caller.retrying(Conversions.class), calls);
        editor = new IsolatedEditor(caller.once(EditorCalls.class));
    }

    /** A new instance in a new process, of a plugin that the catalog has found. */
    public static Plugin load(PluginInfo info) {
        return new IsolatedPlugin(info, new HostSupervisor(info.name())).open();
    }

    @Override
    public Plugin sibling() {
        return new IsolatedPlugin(info, host).open();
    }

    private Plugin open() {
        host.add(number, this);
        try {
            caller.once(InstanceCalls.class).load(info);
        } catch (RuntimeException e) {
            host.remove(number);
            throw e;
        }
        loaded = true;
        return this;
    }

    @Override
    public PluginInfo info() {
        return info;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Conversions conversions() {
        return conversions;
    }

    /** In the child, since it takes a thousand calls for each parameter. */
    @Override
    public Map<Integer, TextTable> recordTexts(int wanted, Set<Integer> recorded) {
        Map<Integer, TextTable> tables = new HashMap<>();
        calls.recordTexts(wanted, recorded)
                .forEach((id, texts) -> tables.put(
                        id, TextTable.read(new TextTable(texts.steps(), new TreeMap<>(texts.byPlace())).data())));
        return tables;
    }

    @Override
    public double value(int id) {
        return orElse(
                () -> HostReportChecks.normalized(callsIfAnswering.value(id)),
                () -> known.current()
                        .values()
                        .getOrDefault(
                                id,
                                parameters
                                        .byId(id)
                                        .map(ParamInfo::defaultNormalized)
                                        .orElse(0.0)));
    }

    @Override
    public void refreshValues() {
        ifAnswered(callsIfAnswering::refreshValues);
    }

    @Override
    public void set(Changes changes) {
        Map<Integer, Double> values = changes.toMap();
        synchronized (settingValues) {
            ifAnswered(() -> briefCalls.set(values, changes.isDue() ? 0 : host.gates.add(changes.gate())));
            values.forEach(known.values::put);
        }
    }

    @Override
    public long currentTail() {
        return orElse(callsIfAnswering::currentTail, () -> layout.tail());
    }

    @Override
    public PluginState save() {
        return orElse(() -> known.replace(callsIfAnswering::save), known::current);
    }

    @Override
    public void restore(PluginState state) {
        known.replace(() -> {
            if (!host.isOff()) caller.once(InstanceCalls.class).restore(state);
            return state;
        });
    }

    private static <T> T orElse(Supplier<T> call, Supplier<T> whileAway) {
        try {
            return call.get();
        } catch (HostUnavailable _) {
            return whileAway.get();
        }
    }

    private static void ifAnswered(Runnable call) {
        try {
            call.run();
        } catch (HostUnavailable _) {
            // The next process starts from what is known here.
        }
    }

    @Override
    public Processor activate(Setup setup) {
        InstanceCalls running = caller.in(host.awaitRunning(), InstanceCalls.class);
        InstanceCalls.Activated activated = running.activate(setup);
        retire();
        RemoteProcessor made = new RemoteProcessor(
                HostReportChecks.checked(activated.layout()),
                setup,
                info.instrument(),
                activated.mergesControllers(),
                known.values,
                lateBlocks);
        processor = made;
        made.connect(share(running, activated.layout(), setup));
        return made;
    }

    private BlockClient share(InstanceCalls running, Layout agreed, Setup setup) {
        long bytes = SharedBlock.bytes(agreed, setup);
        try (SharedMemory memory = new SharedMemory(bytes)) {
            running.serve(memory.path());
            return new BlockClient(SharedMemory.map(memory.path(), bytes), agreed, setup, host.gates);
        }
    }

    private void retire() {
        RemoteProcessor old = processor;
        processor = null;
        if (old != null) old.retire();
    }

    @Override
    public void listen(Listener replacement) {
        listener.replace(replacement);
    }

    @Override
    public void awaitListener() {
        ifAnswered(callsIfAnswering::awaitListener);
    }

    @Override
    public <T> Optional<T> feature(Class<T> type) {

        int place = InstanceCalls.FEATURES.indexOf(type);
        if (place < 0 || !calls.hasFeature(place)) return Optional.empty();
        if (type == PluginEditor.class) return Optional.of(type.cast(editor));
        if (type == MidiControls.class) return Optional.of(type.cast(new RemoteMidiControls(calls)));
        return Optional.of(type == Mpe.class ? type.cast((Mpe) this::enableMpe) : caller.retrying(type));
    }

    private void enableMpe(boolean on) {
        mpe = on;
        caller.retrying(Mpe.class).enable(on);
    }

    private record RemoteMidiControls(InstanceCalls calls) implements MidiControls {
        @Override
        public OptionalInt parameter(Event control) {
            return calls.controlledParameter(control.kind, control.channel, control.id, control.number);
        }

        @Override
        public boolean learns() {
            return calls.learnsControls();
        }
    }

    @Override
    public Optional<Long> processId() {
        return host.ifRunning().map(HostConnection::processId);
    }

    @Override
    public long lateBlocks() {
        return lateBlocks.get();
    }

    @Override
    public boolean isOff() {
        return host.isOff();
    }

    @Override
    public void restart() {
        host.restart();
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) return;
        retire();
        try {
            ifAnswered(briefCalls::close);
        } finally {
            host.remove(number);
            editor.dismissed().join();
        }
    }

    // The rest is for the supervisor.

    void hear(PluginNews news) {
        switch (news) {
            case NewParameters(List<ParamInfo> all) -> adopt(HostReportChecks.checked(all));
            case NewLayout(Layout next) -> adopt(HostReportChecks.checked(next));
            case Edited(int id, double value) -> {
                known.values.put(id, value);
                listener.edited(id, HostReportChecks.normalized(value));
            }
            case Touched(int id, boolean held) -> listener.touched(id, held);
            case EditorResized resized -> editor.resized(resized.size());
            case Happened happened -> hear(happened);
        }
    }

    private void hear(Happened happened) {
        stateIsStale |= happened == Happened.REFRESHED || happened == Happened.STATE_CHANGED;
        switch (happened) {
            case REFRESHED -> listener.refreshed();
            case STATE_CHANGED -> listener.stateChanged();
            case LATENCY_CHANGED -> listener.latencyChanged();
            case NEEDS_ACTIVATION -> {
                retire();
                listener.needsActivation();
            }
            case EDITOR_DISMISSED -> {
                var _ = editor.dismissed();
            }
        }
    }

    private void adopt(List<ParamInfo> all) {
        if (all.equals(parameters.all())) return;
        known.values.keepOnly(
                all.stream().filter(p -> !p.is(ParamInfo.Flag.READ_ONLY)).mapToInt(ParamInfo::id));
        parameters = new Parameters(all);
    }

    private void adopt(Layout next) {
        RemoteProcessor playing = processor;
        if (playing != null && next.latency() != layout.latency()) playing.retime(next);
        layout = next;
    }

    Optional<BlockClient> blockClient() {
        return Optional.ofNullable(processor).map(RemoteProcessor::client);
    }

    /** Saves a playing plugin in the background, if it has changed in a way that its values do not tell. */
    void keepStateCurrent() {
        RemoteProcessor playing = processor;
        if (!stateIsStale
                || !saving.isDone()
                || playing == null
                || playing.setup().offline()) return;
        stateIsStale = false;
        saving = CompletableFuture.runAsync(
                this::save, Thread.ofPlatform().name("twiddle-plugin-state").daemon()::start);
    }

    /** The listener hears first, so that a render knows of the crash by the time that its block returns. */
    void lost(String what, boolean comesBack) {
        if (loaded) listener.crashed(what, comesBack);
        RemoteProcessor playing = processor;
        if (playing != null) playing.connect(null);
        var _ = editor.dismissed();
    }

    /** Makes the instance again in a new process, and gives what is left to do once that process is in use. */
    Runnable reloadIn(HostConnection connection) {
        if (!loaded) return () -> {};
        InstanceCalls fresh = caller.in(connection, InstanceCalls.class);
        fresh.load(info);
        known.saved().ifPresent(fresh::restore);
        Map<Integer, Double> sent = known.values.all();
        if (!sent.isEmpty()) fresh.set(sent, 0);
        if (mpe) caller.in(connection, Mpe.class).enable(true);
        RemoteProcessor playing = processor;
        BlockClient client = playing == null ? null : reactivate(fresh, playing);
        return () -> {
            Layout before = layout;
            fresh.describe();
            synchronized (settingValues) {
                if (playing != null && client != null && playing.equals(processor)) playing.connect(client);
                Map<Integer, Double> since = known.values.all();
                since.entrySet().removeAll(sent.entrySet());
                if (!since.isEmpty()) fresh.set(since, 0);
            }
            if (playing != null && client == null) hear(Happened.NEEDS_ACTIVATION);
            else if (layout.latency() != before.latency()) listener.latencyChanged();
            listener.cameBack();
        };
    }

    /** Null if its buses are no longer those of the processor. */
    private @Nullable BlockClient reactivate(InstanceCalls fresh, RemoteProcessor playing) {
        Layout agreed = fresh.activate(playing.setup()).layout();
        return playing.fits(agreed) ? share(fresh, agreed, playing.setup()) : null;
    }
}
