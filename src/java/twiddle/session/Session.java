package twiddle.session;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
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

/** One live set, with the device that plays it. Making one opens nothing. */
public final class Session implements AutoCloseable {
    private static final Duration HOUSEKEEPING = Duration.ofMillis(25);
    private static @Nullable Session shared;

    private final SerialExecutor changeThread = new SerialExecutor("twiddle-changes");
    final LivePlayer player = new LivePlayer(changeThread, this::attach, this::announce);
    private final OutputDevice device = player.device;
    private final SetEditor setEditor = new SetEditor(changeThread, player);
    private final PluginEventHandler pluginEvents = new PluginEventHandler(setEditor, player);
    private final ParameterOperations params = new ParameterOperations(setEditor, pluginEvents);
    private final PluginOperations plugins = new PluginOperations(setEditor, player, params);
    private final PluginCapabilityOperations capabilities = new PluginCapabilityOperations(plugins);
    private final MixerOperations mixer = new MixerOperations(setEditor, plugins);
    private final PatternOperations patterns = new PatternOperations(setEditor, player);
    private final SnapshotOperations snapshots = new SnapshotOperations(setEditor, params);
    private final MidiOperations midi = new MidiOperations(setEditor, player, plugins);
    private final LearnAndCaptureOperations learnAndCapture =
            new LearnAndCaptureOperations(setEditor, player, pluginEvents, params);
    private final LiveRecorder recorder = new LiveRecorder(setEditor, player);
    private final SetFileOperations sets = new SetFileOperations(setEditor);
    private final EditorOperations editors = new EditorOperations(setEditor, plugins);
    private final Notices.Subscription redefinitions = ProcessorTypes.onRedefine(plugins::redefine);
    private final AtomicBoolean closed = new AtomicBoolean();

    public Session() {
        changeThread.every(HOUSEKEEPING, () -> {
            learnAndCapture.follow();
            recorder.follow();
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
        if (shared == null) shared = new Session();
        return shared;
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

    public LiveRecorder recorder() {
        return recorder;
    }

    public EditorOperations editors() {
        return editors;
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
                .anyMatch(link -> link.options().has("notes") || link.midi().isPresent());
        return played ? "" : " The job has no :input, :notes or :midi.";
    }

    public Map<Object, Object> status() {
        return changeThread.call(() -> {
            LiveEngine live = player.open();
            double bar = live.planner.bar();
            var timeline = live.planner.clock().timeline();
            Map<Object, Object> status = Plain.map(
                    "device",
                    device.ask(driver -> new Key(driver.name())).orElse(null),
                    "sample-rate",
                    live.engine.rate(),
                    "block",
                    device.period(),
                    "bpm",
                    timeline.segmentAt(timeline.frameAt(bar)).bpmAt(bar),
                    "time-signature",
                    timeline.segmentAt(timeline.frameAt(bar)).meter(),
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
            changeThread.close();
            player.close();
            recorder.finish();
        });
    }
}
