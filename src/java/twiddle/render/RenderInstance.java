package twiddle.render;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.engine.Engine;
import twiddle.engine.Node;
import twiddle.engine.Terminals;
import twiddle.media.MidiFile;
import twiddle.planner.Part;
import twiddle.planner.Planner;
import twiddle.processor.Layout;
import twiddle.processor.Plugin;
import twiddle.rack.PatternBinder;
import twiddle.rack.Rack;
import twiddle.rack.RackEndpoints;
import twiddle.rack.Slot;
import twiddle.set.LiveSet;

/** A set or chain loaded into an engine of its own, on instances of its own, from which blocks are drawn. */
final class RenderInstance implements AutoCloseable {
    private final Job job;
    private final RenderSource source;
    private final Schedule schedule;
    private final List<FileSource> sources = new ArrayList<>();
    private final List<String> failures = new CopyOnWriteArrayList<>();
    private final Rack rack;
    private Engine engine;
    private Planner planner;
    private long planAt;
    private volatile boolean changed;
    private volatile @Nullable String crash;

    RenderInstance(Job job, RenderSource source, Schedule schedule) {
        this.job = job;
        this.source = source;
        this.schedule = schedule;
        engine = new Engine(schedule.clock(), job.block(), true);
        planner = new Planner(engine, RenderInstance::fail);
        rack = new Rack(engine, edges(), this::watch);
    }

    void load() {
        List<Slot> slots = new ArrayList<>();
        LiveSet set;
        try {
            set = Chains.load(source, slots);
        } catch (RuntimeException e) {
            slots.forEach(Slot::close);
            throw e;
        }
        rack.apply(set, source.states(), Map.of(), slots, () -> {});
        cue();
    }

    private RackEndpoints edges() {
        Map<Key, Node> nodes = new HashMap<>();
        source.files().forEach((key, file) -> {
            Inputs.Input input = source.inputs().open(file, OptionalInt.of(engine.rate()));
            FileSource reader = new FileSource(
                    job.threads() > 1 ? ReadAhead.of(input, schedule.frames()) : input, schedule.frames());
            sources.add(reader);
            nodes.put(key, Terminals.source(engine, reader.channels(), reader));
        });
        return new RackEndpoints(
                nodes, channels -> Terminals.sink(engine, channels), _ -> Optional.empty(), source.direct(), 0);
    }

    private void cue() {
        PatternBinder binder = new PatternBinder(rack);
        Map<Key, Part> parts = new LinkedHashMap<>();
        rack.loadedSet().set().patterns().forEach((key, pattern) -> {
            parts.put(key, source.direct() ? binder.bindOrThrow(pattern) : binder.bind(pattern));
        });
        schedule.scores().forEach((key, file) -> {
            MidiFile played = binder.follows(key, MidiFile.SUSTAIN) ? file : file.withPedalInNotes();
            parts.put(key, MidiFilePart.of(played, schedule.clock().timeline(), binder.inlet(key)));
        });
        for (ChainLink link : source.chain()) {
            for (SampledCurve curve : link.curves())
                parts.put(
                        new Key(link.key().name() + "/curve/" + parts.size()),
                        curve.part(
                                binder.paramSink(link.key(), curve.parameter()), schedule.rate(), schedule.frames()));
            if (link.notes().isEmpty()) continue;
            parts.put(
                    new Key(link.key().name() + "/notes"),
                    TimedNote.part(
                            link.notes(), schedule.clock().timeline(), schedule.frames(), binder.inlet(link.key())));
        }
        planner.schedule(parts, schedule.end());
        planAt = Long.MIN_VALUE;
    }

    private static void fail(Planner.Failure failure) {
        String owner = ":" + failure.key().name().replaceFirst("/\\d+$", "");
        throw new TwiddleException("The pattern of " + owner + " failed. " + failure.reason());
    }

    private void watch(Slot slot) {
        slot.plugin().listen(new Plugin.Listener() {
            @Override
            public void latencyChanged() {
                changed = true;
            }

            @Override
            public void needsActivation() {
                changed = true;
            }

            @Override
            public void crashed(String what, boolean comesBack) {
                crash = "The render failed, because " + slot + " " + what;
            }

            @Override
            public void failed(String reason) {
                failures.add(slot + " was bypassed: " + reason + ".");
            }
        });
    }

    /** The frames to ask for at once: one block or several. */
    int stride() {
        return engine.patcher().hasLinks() ? engine.maxBlock() : engine.maxFrames();
    }

    float[][] next(int frames) {
        if (engine.frame() >= planAt) planAt = planner.advance();
        float[][] samples = engine.process(frames);
        String message = crash;
        if (message != null) throw new TwiddleException(message);
        return samples;
    }

    /** Whether a plugin has changed its latency or buses since it was activated, as some do on seeing their values. */
    boolean hasChanged() {
        for (Slot slot : rack.loadedSet().slots().values()) slot.plugin().awaitListener();
        return changed;
    }

    /** Activates the same instances afresh, and goes back to the first frame. */
    void rewind() {
        release();
        engine = new Engine(schedule.clock(), job.block(), true);
        planner = new Planner(engine, RenderInstance::fail);
        rack.moveTo(engine, edges());
        cue();
    }

    /** Spreads the blocks to come over the job's threads, if there is independent work to give them. */
    void spread() {
        int threads = Math.min(job.threads(), rack.loadedSet().slots().size() + 1);
        if (threads > 1 && rack.isParallel()) engine.enlist(threads - 1);
    }

    int latency() {
        return engine.patcher().latency();
    }

    /** The finite tails that the plugins declare: added up along a chain, else the longest. */
    long declaredTail() {
        var tails = rack.loadedSet().slots().values().stream()
                .mapToLong(slot -> slot.plugin().currentTail())
                .filter(tail -> tail != Layout.INFINITE_TAIL);
        return source.direct() ? tails.sum() : tails.max().orElse(0);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(failures);
        for (Slot slot : rack.loadedSet().slots().values()) {
            if (slot.isMuted()) warnings.add(slot + " gave NaN or infinity, and was muted from there on.");
            slot.microtuning().takeWarning().ifPresent(warnings::add);
        }
        return warnings;
    }

    private void release() {
        engine.close();
        sources.forEach(FileSource::close);
        sources.clear();
    }

    @Override
    public void close() {
        release();
        rack.close();
    }
}
