package twiddle.isolation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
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
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;
import twiddle.processor.GuardedListener;
import twiddle.processor.Layout;
import twiddle.processor.Mpe;
import twiddle.processor.PluginInfo;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/** All that this process holds of one instance in a child: kept current by the child's news, and used to make it again. */
final class InstanceMirror {
    final LastKnownState known = new LastKnownState();
    final AtomicLong lateBlocks = new AtomicLong();
    final GuardedListener listener;
    final IsolatedEditor editor;

    /** Keeps a change of value from passing the values that are sent to a new process. */
    final Object settingValues = new Object();

    volatile boolean loaded;
    volatile boolean mpe;

    private final PluginInfo info;
    private final HostSupervisor host;
    private final InstanceCaller caller;
    private final Runnable save;
    private volatile Parameters parameters = new Parameters(List.of());
    private volatile Layout layout = new Layout(List.of(), List.of(), false, false, false, 0, 0);
    private volatile @Nullable RemoteProcessor processor;
    private volatile boolean stateIsStale;
    private CompletableFuture<?> saving = CompletableFuture.completedFuture(true);

    /** {@code save} brings {@link #known} up to date. */
    InstanceMirror(PluginInfo info, HostSupervisor host, InstanceCaller caller, Runnable save) {
        this.info = info;
        this.host = host;
        this.caller = caller;
        this.save = save;
        listener = new GuardedListener(info.name(), Runnable::run);
        editor = new IsolatedEditor(caller.ifAnswering(EditorCalls.class));
    }

    Parameters parameters() {
        return parameters;
    }

    Layout layout() {
        return layout;
    }

    Processor activate(Setup setup) {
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

    void retire() {
        RemoteProcessor old = processor;
        processor = null;
        if (old != null) old.retire();
    }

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
        if (happened == Happened.REFRESHED || happened == Happened.STATE_CHANGED) stateIsStale = true;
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
                save, Thread.ofPlatform().name("twiddle-plugin-state").daemon()::start);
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
