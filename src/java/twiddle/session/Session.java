package twiddle.session;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.SerialExecutor;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.device.Client;
import twiddle.device.Driver;
import twiddle.device.Overrun;
import twiddle.processor.OwnProcess;
import twiddle.processor.jvm.ProcessorTypes;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.render.AudioSink;
import twiddle.render.Job;
import twiddle.render.Rendered;
import twiddle.render.Renderer;
import twiddle.store.SavedSet;
import twiddle.time.Segment;

/** One live set, with the device that plays it. Making one opens nothing. */
public final class Session implements AutoCloseable {
    private static final Duration HOUSEKEEPING = Duration.ofMillis(25);
    private static @Nullable Session shared;
    private static @Nullable Supplier<Session> sharedElsewhere;

    private final SerialExecutor changeThread = new SerialExecutor("twiddle-changes");
    final LivePlayer player;
    private final OutputDevice device;
    final SetEditor setEditor;
    private final PluginEventHandler pluginEvents;
    private final ParameterOperations params;
    private final PluginOperations plugins;
    private final PluginCapabilityOperations capabilities;
    private final MixerOperations mixer;
    private final PatternOperations patterns;
    private final SnapshotOperations snapshots;
    private final MidiOperations midi;
    private final LearnAndCaptureOperations learnAndCapture;
    private final SyncOperations sync;
    private final OscOperations osc;
    private final LiveRecorder recorder;
    private final SetFileOperations sets;
    private final EditorOperations editors;
    private final Notices.Subscription redefinitions;
    private final @Nullable DawOperations daw;
    private final AtomicBoolean closed = new AtomicBoolean();

    public Session() {
        this(null);
    }

    /** One with no device, which the DAW of this name plays through {@link #daw}. */
    public static Session inDaw(String dawName) {
        return new Session(dawName);
    }

    private Session(@Nullable String dawName) {
        player = new LivePlayer(dawName != null, changeThread, this::attach, this::announce);
        device = player.device;
        setEditor = new SetEditor(changeThread, player);
        pluginEvents = new PluginEventHandler(setEditor, player);
        params = new ParameterOperations(setEditor, pluginEvents);
        plugins = new PluginOperations(setEditor, player, params);
        capabilities = new PluginCapabilityOperations(plugins);
        mixer = new MixerOperations(setEditor, player, plugins);
        patterns = new PatternOperations(setEditor, player);
        snapshots = new SnapshotOperations(setEditor, params);
        midi = new MidiOperations(setEditor, player, plugins);
        learnAndCapture = new LearnAndCaptureOperations(setEditor, player, pluginEvents, params);
        sync = new SyncOperations(setEditor, player);
        osc = new OscOperations(setEditor, player, learnAndCapture);
        recorder = new LiveRecorder(setEditor, player);
        sets = new SetFileOperations(setEditor);
        editors = new EditorOperations(setEditor, plugins);
        redefinitions = ProcessorTypes.onRedefine(plugins::redefine);
        daw = dawName == null ? null : new DawOperations(dawName, setEditor, player, plugins, sets, pluginEvents);
        changeThread.every(HOUSEKEEPING, () -> {
            learnAndCapture.follow();
            recorder.follow();
            player.following.tend();
            pluginEvents.reportMuted();
            pluginEvents.followTunings();
        });
    }

    private void attach(Slot slot) {
        pluginEvents.attach(slot);
    }

    private void announce() {
        setEditor.announce();
    }

    /** The session of this process's REPL, notebook and MCP server. */
    public static synchronized Session shared() {
        if (sharedElsewhere != null) return sharedElsewhere.get();
        if (shared == null) shared = new Session();
        return shared;
    }

    /** For a process with a session for each instance of the wrapper, and none of its own. */
    public static synchronized void shareFrom(Supplier<Session> source) {
        sharedElsewhere = source;
    }

    public static synchronized void closeShared() {
        if (shared != null) shared.close();
        shared = null;
    }

    public PluginOperations plugins() {
        return plugins;
    }

    public PluginCapabilityOperations capabilities() {
        return capabilities;
    }

    public ParameterOperations params() {
        return params;
    }

    public MixerOperations mixer() {
        return mixer;
    }

    public PatternOperations patterns() {
        return patterns;
    }

    public SnapshotOperations snapshots() {
        return snapshots;
    }

    public MidiOperations midi() {
        return midi;
    }

    public LearnAndCaptureOperations learnAndCapture() {
        return learnAndCapture;
    }

    public SyncOperations sync() {
        return sync;
    }

    public OscOperations osc() {
        return osc;
    }

    public LiveRecorder recorder() {
        return recorder;
    }

    public EditorOperations editors() {
        return editors;
    }

    public DawOperations daw() {
        return Objects.requireNonNull(daw);
    }

    public SetFileOperations sets() {
        return sets;
    }

    /** Renders the job's :chain or, if it has none, the current set on copies of its plugins. */
    public Rendered render(@Nullable Object given, AudioSink sink) {
        Job job = given instanceof Job checked ? checked : Job.of(given);
        Rendered result;
        if (job.chain().isPresent()) {
            result = Renderer.render(job, sink);
        } else {
            SavedSet now = changeThread.call(setEditor::capture);
            result = Renderer.render(job, now.set(), now.states(), sink);
        }
        if (result.isSilent()) result = result.withWarning("The render is silent." + silenceAdvice(job));
        result.warnings().forEach(Notices::say);
        return result;
    }

    private String silenceAdvice(Job job) {
        if (job.input().isPresent()) return "";
        if (job.chain().isEmpty()) return setEditor.set().patterns().isEmpty() ? " No pattern is playing." : "";
        boolean played = job.chain().get().stream()
                .anyMatch(link -> link.options().has("notes")
                        || !link.notes().isEmpty()
                        || link.midi().isPresent());
        return played ? "" : " The job has no :input, :notes or :midi.";
    }

    public Map<Object, Object> status() {
        return changeThread.call(() -> {
            LiveEngine live = player.open();
            double bar = live.planner.bar();
            var timeline = live.planner.clock().timeline();
            Segment segment = timeline.segmentAt(timeline.frameAt(bar));
            boolean follows = live.engine.outsideClock() != null;
            Map<Object, Object> status = Plain.map(
                    "device",
                    player.inDaw
                            ? new Key("daw")
                            : device.ask(driver -> new Key(driver.name())).orElse(null),
                    "sample-rate",
                    live.engine.rate(),
                    "block",
                    player.inDaw ? live.engine.maxBlock() : device.period(),
                    "bpm",
                    follows ? player.timing().bpm() : segment.bpmAt(bar),
                    "time-signature",
                    follows ? player.timing().meter() : segment.meter(),
                    "bar",
                    bar,
                    "playing",
                    List.copyOf(setEditor.set().patterns().keySet()),
                    "muted",
                    setEditor.loadedSet().slots().values().stream()
                            .filter(Slot::isMuted)
                            .map(Slot::key)
                            .toList(),
                    "off",
                    setEditor.loadedSet().slots().values().stream()
                            .filter(slot ->
                                    slot.ownProcess().filter(OwnProcess::isOff).isPresent())
                            .map(Slot::key)
                            .toList(),
                    "tracks",
                    TrackReading.of(setEditor.loadedSet()),
                    "late-blocks",
                    setEditor.loadedSet().slots().values().stream()
                            .flatMap(slot -> slot.ownProcess().stream())
                            .mapToLong(OwnProcess::lateBlocks)
                            .sum(),
                    "latency",
                    live.engine.patcher().latency(),
                    "late-events",
                    live.engine.lateEvents(),
                    "dropped-events",
                    live.engine.droppedEvents(),
                    "recording",
                    recorder.progress());
            status.putAll(player.following.status());
            status.putAll(osc.status());
            device.ask(Driver::stats).ifPresent(stats -> status.putAll(Plain.entries(stats.data(), "The stats")));
            return status;
        });
    }

    /** For finding what caused them. */
    public List<Overrun> latestOverruns() {
        return device.ask(Driver::latestOverruns).orElse(List.of());
    }

    /** jack, system or silent. It opens when it is first needed. */
    public void chooseDevice(String name) {
        changeThread.run(() -> device.choose(name));
    }

    /** Opens the device if it is not open, and describes it. */
    public String openDevice() {
        player.open();
        return device.ask(Driver::description).orElseThrow();
    }

    /** In place of a device: the caller is the audio thread, and must go on processing while changes are made. */
    public Client driveByHand(int sampleRate, int maxFrames) {
        device.prepare(sampleRate, maxFrames);
        player.open();
        return device;
    }

    /** For a caller of {@link #driveByHand}: the frames from those processed so far to bar 0, once a pattern plays. */
    public long framesUntilBarZero() {
        LiveEngine live = player.liveEngine();
        return live.planner.clock().origin() - live.engine.plans().claimed();
    }

    /** The keys of the plugins, tracks and macros. */
    public Set<Key> keys() {
        return new LinkedHashSet<>(setEditor.loadedSet().keys());
    }

    /** Empty for an unknown owner. */
    public List<Key> parameterKeys(Key owner) {
        return LoadedSet.ifThere(
                        () -> List.copyOf(setEditor.loadedSet().controls(owner).keySet()))
                .orElse(List.of());
    }

    /** From now on, saves the set whenever it changes. */
    public void autosave() {
        sets.autosave();
    }

    /** Loads the set that was autosaved last. */
    public void restore() {
        sets.restore();
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) return;
        redefinitions.close();
        sets.close();
        params.close();
        changeThread.run(() -> {
            osc.close();
            changeThread.close();
            player.close();
            recorder.finish();
        });
    }
}
