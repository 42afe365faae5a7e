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
import twiddle.processor.jvm.ProcessorTypes;
import twiddle.rack.Panel;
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

    private final Conductor conductor = new Conductor("twiddle-conductor");
    final Show show = new Show(conductor, this::attach, this::announce);
    private final Sound device = show.sound;
    private final Desk desk = new Desk(conductor, show);
    private final Watch watch = new Watch(desk, show);
    private final Params params = new Params(desk, watch);
    private final Plugins plugins = new Plugins(desk, show, params);
    private final Features features = new Features(plugins);
    private final Tracks tracks = new Tracks(desk, plugins);
    private final Players players = new Players(desk, show);
    private final Snapshots snapshots = new Snapshots(desk, params);
    private final Midi midi = new Midi(desk, show, plugins);
    private final Knobs knobs = new Knobs(desk, show, watch, params);
    private final Recorder recorder = new Recorder(desk, show);
    private final Sets sets = new Sets(desk);
    private final Editors editors = new Editors(desk, plugins);
    private final Notices.Subscription redefinitions = ProcessorTypes.onRedefine(plugins::redefine);
    private final AtomicBoolean closed = new AtomicBoolean();

    public Session() {
        conductor.every(HOUSEKEEPING, () -> {
            knobs.follow();
            recorder.follow();
            watch.reportMuted();
            watch.followTunings();
        });
    }

    private void attach(Slot slot) {
        watch.attach(slot);
    }

    private void announce() {
        desk.announce();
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

    public Plugins plugins() {
        return plugins;
    }

    public Features features() {
        return features;
    }

    public Params params() {
        return params;
    }

    public Tracks tracks() {
        return tracks;
    }

    public Players players() {
        return players;
    }

    public Snapshots snapshots() {
        return snapshots;
    }

    public Midi midi() {
        return midi;
    }

    public Knobs knobs() {
        return knobs;
    }

    public Recorder recorder() {
        return recorder;
    }

    public Editors editors() {
        return editors;
    }

    public Sets sets() {
        return sets;
    }

    /** Renders the job's :chain or, if it has none, the current set on copies of its plugins. */
    public Rendered render(@Nullable Object given, AudioSink sink) {
        Job job = Job.of(given);
        Rendered result;
        if (job.chain().isPresent()) {
            result = Renderer.render(job, sink);
        } else {
            SavedSet now = conductor.call(desk::capture);
            result = Renderer.render(job, now.set(), now.states(), sink);
        }
        if (result.isSilent()) result = result.withWarning("The render is silent." + silenceAdvice(job));
        result.warnings().forEach(Notices::say);
        return result;
    }

    private String silenceAdvice(Job job) {
        if (job.input().isPresent()) return "";
        if (job.chain().isEmpty()) return desk.set().patterns().isEmpty() ? " No pattern is playing." : "";
        boolean played = job.chain().get().stream()
                .anyMatch(link -> link.options().has("notes") || link.midi().isPresent());
        return played ? "" : " The job has no :input, :notes or :midi.";
    }

    public Map<Object, Object> status() {
        return conductor.call(() -> {
            Stage stage = show.open();
            double bar = stage.planner.bar();
            var timeline = stage.planner.clock().timeline();
            Map<Object, Object> status = Plain.map(
                    "device", device.ask(driver -> new Key(driver.name())).orElse(null),
                    "sample-rate", stage.engine.rate(),
                    "block", device.period(),
                    "bpm", timeline.segmentAt(timeline.frameAt(bar)).bpmAt(bar),
                    "time-signature", timeline.segmentAt(timeline.frameAt(bar)).meter(),
                    "bar", bar,
                    "playing", List.copyOf(desk.set().patterns().keySet()),
                    "muted",
                            desk.panel().slots().values().stream()
                                    .filter(Slot::isMuted)
                                    .map(Slot::key)
                                    .toList(),
                    "latency", stage.engine.patcher().latency(),
                    "late-events", stage.engine.lateEvents(),
                    "dropped-events", stage.engine.droppedEvents(),
                    "recording", recorder.progress());
            device.ask(Driver::stats).ifPresent(stats -> status.putAll(Plain.entries(stats.data(), "The stats")));
            return status;
        });
    }

    /** jack, system or silent. It opens when it is first needed. */
    public void chooseDevice(String name) {
        conductor.run(() -> device.choose(name));
    }

    /** Opens the device if it is not open, and describes it. */
    public String openDevice() {
        show.open();
        return device.ask(Driver::description).orElseThrow();
    }

    /** In place of a device: the caller is the audio thread, and must go on processing while changes are made. */
    public Client driveByHand(int sampleRate, int maxFrames) {
        device.prepare(sampleRate, maxFrames);
        show.open();
        return device;
    }

    /** For one who drives it by hand: how far bar 0 lies beyond the frames processed so far, once a pattern plays. */
    public long framesUntilBarZero() {
        Stage stage = show.stage();
        return stage.planner.clock().origin() - stage.engine.plans().claimed();
    }

    /** The keys of the plugins, tracks and macros. */
    public Set<Key> keys() {
        return new LinkedHashSet<>(desk.panel().keys());
    }

    /** Empty for an unknown owner. */
    public List<Key> parameterKeys(Key owner) {
        return Panel.ifThere(() -> List.copyOf(desk.panel().controls(owner).keySet()))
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
        conductor.run(() -> {
            conductor.close();
            show.close();
            recorder.finish();
        });
    }
}
