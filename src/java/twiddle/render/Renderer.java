package twiddle.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.processor.PluginState;
import twiddle.set.LiveSet;

/** Runs a job from its first frame to its last, leaving out the pre-roll and the plugins' latency. */
public final class Renderer {
    /** Turns of the engine that are timed, after the first, before deciding whether more threads would pay. */
    private static final int TIMED_TURNS = 4;

    /** Below this, passing work to other threads costs about as much time as it saves. */
    private static final long HEAVY_TURN_NANOS = 30_000;

    /**
     * Slow plugins are asked for one block at a time, so that an interrupt or a sweep's :timeout is checked after each
     * block.
     */
    private static final long LONGEST_TURN_NANOS = 200_000_000;

    private static final long NAP_MILLIS = 200;

    private final Job job;
    private final Schedule schedule;
    private final RenderInstance instance;
    private final Output output;
    private @Nullable AutoTail tail;
    private long turns;
    private int stride;
    private long quickest = Long.MAX_VALUE;

    private Renderer(Job job, Schedule schedule, RenderInstance instance, Output output) {
        this.job = job;
        this.schedule = schedule;
        this.instance = instance;
        this.output = output;
    }

    /** A job with a :chain. */
    public static Rendered render(Job job, AudioSink sink) {
        return render(job, Inputs.streamed(), sink);
    }

    /** The same, for one who renders many. */
    public static Rendered render(Job job, Inputs inputs, AudioSink sink) {
        List<ChainLink> chain = job.chain().orElseThrow(() -> new TwiddleException("The job has no :chain."));
        return render(job, Chains.piece(job, chain, inputs), sink);
    }

    /** A job with no :chain: plays a set from bar 0, on new instances that are given these states. */
    public static Rendered render(Job job, LiveSet set, Map<Key, PluginState> states, AudioSink sink) {
        return render(job, RenderSource.ofSet(set, states, job.input()), sink);
    }

    private static Rendered render(Job job, RenderSource source, AudioSink sink) {
        Schedule schedule = Schedule.of(job, source);
        try (RenderInstance instance = new RenderInstance(job, source, schedule);
                Output output = new Output(job, sink)) {
            instance.load();
            return new Renderer(job, schedule, instance, output).run();
        }
    }

    private Rendered run() {
        // Some plugins start loading only when the first block brings their values. So if that block is part of the
        // pre-roll, it is processed before the wait.
        boolean sparesBlock = start() >= job.block();
        if (!sparesBlock) settle();
        int frames = blockAt(0);
        float[][] samples = next(frames);
        if (sparesBlock) settle();
        if (instance.hasChanged()) {
            instance.rewind();
            frames = blockAt(0);
            samples = next(frames);
        }
        output.begin(schedule.rate(), samples.length);
        if (job.tail().isEmpty()) tail = new AutoTail(output, instance.declaredTail(), schedule.rate(), samples.length);
        long start = start();
        long end = end();
        output.expect(end - start);
        for (long at = 0; ; samples = next(frames)) {
            pass(output, samples, start - at, end - at, frames);
            if (tail != null) pass(tail, samples, end - at, frames, frames);
            at += frames;
            if (tail == null ? at >= end : tail.isOver()) break;
            frames = tail == null ? (int) Math.min(stride, end - at) : stride;
        }
        List<String> warnings = new ArrayList<>(instance.warnings());
        if (tail != null && tail.wasCut()) {
            warnings.add("The tail was cut at the limit of " + AutoTail.MAX_SECONDS
                    + " seconds. Give :tail a number for more.");
        }
        return output.finish(instance.latency(), warnings);
    }

    private void settle() {
        try {
            for (long left = Math.round(1000 * job.settle()); left > 0; left -= NAP_MILLIS) {
                output.working();
                Thread.sleep(Math.min(left, NAP_MILLIS));
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt(); // the next block reports it
        }
    }

    private long start() {
        return schedule.clock().origin() + instance.latency();
    }

    private long end() {
        return start() + schedule.frames() + Math.round(job.tail().orElse(0) * schedule.rate());
    }

    private int blockAt(long at) {
        return job.tail().isEmpty() ? job.block() : (int) Math.min(job.block(), end() - at);
    }

    private static void pass(AudioSink sink, float[][] samples, long from, long to, int frames) {
        int first = Math.clamp(from, 0, frames);
        int last = Math.clamp(to, 0, frames);
        if (last > first) sink.write(samples, first, last - first);
    }

    private float[][] next(int frames) {
        if (Thread.currentThread().isInterrupted()) throw new TwiddleException("The render was interrupted.");
        output.working();
        long began = System.nanoTime();
        float[][] samples = instance.next(frames);
        long spent = System.nanoTime() - began;
        stride = spent * instance.stride() < LONGEST_TURN_NANOS * frames ? instance.stride() : job.block();
        if (turns > 0) quickest = Math.min(quickest, spent);
        if (turns++ == TIMED_TURNS && quickest > HEAVY_TURN_NANOS) instance.spread();
        return samples;
    }
}
