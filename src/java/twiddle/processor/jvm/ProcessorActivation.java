package twiddle.processor.jvm;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Stopper;
import twiddle.base.StringConstants;
import twiddle.base.TwiddleException;
import twiddle.dsp.AudioProcessor;
import twiddle.param.PackLayout;
import twiddle.param.PackStore;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.FailedProcessorBypass;
import twiddle.processor.Processor;

/** One activation of a JVM processor: calls the user's code on the audio thread, and survives it. */
final class ProcessorActivation implements Processor {
    @Limit("Milliseconds that a JVM processor may compute or wait in one live block; then it is stopped and bypassed")
    static final int LIVE_MILLIS = 100;

    @Limit("Seconds that a JVM processor may spend on one block of a render; then it is stopped")
    static final int OFFLINE_SECONDS = 30;

    /** Values of {@link #call}, which otherwise holds the number of the call in progress. */
    private static final long IDLE = 0;

    private static final long STOPPING = -1;

    private static final int LOOKS_FOR_A_SAFE_PLACE = 50;

    private final AtomicLong call = new AtomicLong(IDLE);
    private final Queue<Changes> pending = new ConcurrentLinkedQueue<>();
    private final ProcessorMidiOut midiOut = new ProcessorMidiOut();
    private final AtomicBoolean reported = new AtomicBoolean();
    private final UserBlock view;
    private final FailedProcessorBypass bypass;
    private final Consumer<String> onFailure;
    private final boolean offline;
    private volatile AudioProcessor processor;
    private volatile @Nullable Throwable failure;
    private volatile boolean retired;
    private volatile boolean timedOut;

    /** The audio thread writes these, before {@link #call}. */
    private long calls;

    private @Nullable Thread caller;

    /** The watchdog's own. */
    private long lastSeen;

    private long stuckMillis;
    private long lastCpuNanos;

    ProcessorActivation(ProcessorInstance instance, PackLayout packs, PackStore values, Consumer<String> onFailure) {
        this.onFailure = onFailure;
        processor = instance.processor();
        offline = instance.setup().offline();
        view = new UserBlock(instance, packs, values, midiOut);
        bypass = new FailedProcessorBypass(instance.layout());
        if (offline) return;
        PackStore.prepareForAudio();
        StringConstants.prepare(
                ProcessorActivation.class,
                UserBlock.class,
                HashMap.class,
                ConcurrentLinkedQueue.class,
                processor.getClass());
    }

    void send(Changes changes) {
        pending.add(changes);
    }

    void use(AudioProcessor replacement) {
        processor = replacement;
    }

    @Override
    public void process(Block block) {
        if (retired) {
            block.silence();
            return;
        }
        for (Changes due = pending.peek(); due != null && due.isDue(); due = pending.peek()) {
            for (int i = 0; i < due.size(); i++) view.change(due.id(i), due.value(i));
            pending.poll();
        }
        view.takeEvents(block.events);
        midiOut.aim(block.emitted);
        if (failure != null) {
            midiOut.release(0);
            bypass.passMidi(block);
            bypass.passAudio(block);
            return;
        }
        view.takeAudio(block);
        if (callUser()) {
            view.giveAudio(block);
        } else {
            midiOut.release(Math.max(block.frames - 1, 0));
            bypass.passAudio(block);
            // A render may end before the watchdog's next check. It has no deadline, so the failure is reported at
            // once.
            if (offline) report();
        }
    }

    /**
     * The watchdog ends a call by throwing into this thread, which must not happen anywhere but inside the try. So
     * whichever of the two first swaps the call's number out decides: if the watchdog did, this thread waits here
     * until it is stopped or the number is put back.
     */
    private boolean callUser() {
        long number = ++calls;
        caller = Thread.currentThread();
        Throwable thrown = null;
        try {
            call.set(number);
            try {
                if (!retired) processor.process(view);
            } catch (Throwable t) {
                thrown = t;
            }
            do {
                if (call.compareAndSet(number, IDLE)) {
                    if (thrown != null) failure = thrown;
                    return thrown == null;
                }
                Thread.onSpinWait();
            } while (call.get() != IDLE);
            // A call into the JVM is where a throw that is still on its way arrives.
            LockSupport.parkNanos(1);
        } catch (Throwable stop) {
            thrown = stop;
        }
        while (call.get() == STOPPING) Thread.onSpinWait();
        Thread.interrupted();
        failure = thrown == null ? new TwiddleException("It was stopped.") : thrown;
        return false;
    }

    /**
     * The watchdog's check. It counts ticks rather than time, so that a suspended machine or a paused JVM is not
     * mistaken for a hang.
     */
    void inspect(long tickMillis) {
        long seen = call.get();
        Thread thread = caller;
        if (seen <= 0 || seen != lastSeen) stuckMillis = 0;
        else if (thread != null && (offline || isToBlame(thread, tickMillis))) stuckMillis += tickMillis;
        lastSeen = seen;
        boolean overdue = stuckMillis >= (offline ? OFFLINE_SECONDS * 1000L : LIVE_MILLIS);
        if (overdue && thread != null && call.compareAndSet(seen, STOPPING)) stop(thread, seen);
        report();
    }

    /** A thread that could run, but got no core in the last tick, is held up by the machine and not by its code. */
    private boolean isToBlame(Thread thread, long tickMillis) {
        long before = lastCpuNanos;
        lastCpuNanos = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.threadId());
        return thread.getState() != Thread.State.RUNNABLE
                || lastCpuNanos < 0
                || lastCpuNanos - before >= TimeUnit.MILLISECONDS.toNanos(tickMillis) / 2;
    }

    private void stop(Thread thread, long number) {
        boolean stopped = false;
        try {
            for (int look = 0; look < LOOKS_FOR_A_SAFE_PLACE && !stopped; look++) {
                stopped = Stopper.tryStop(thread, _ -> true);
                if (!stopped) LockSupport.parkNanos(50_000);
            }
        } finally {
            timedOut = stopped;
            call.set(stopped ? IDLE : number);
        }
    }

    private void report() {
        Throwable cause = failure;
        if ((cause == null && !timedOut) || reported.getAndSet(true)) return;
        onFailure.accept(
                timedOut || cause == null
                        ? "its process function did not return within "
                                + (offline ? OFFLINE_SECONDS + " seconds" : LIVE_MILLIS + " ms")
                        : "its process function threw " + TwiddleException.describe(cause));
    }

    /** Waits out a block in progress, which the watchdog keeps from lasting for ever. */
    void retire() {
        retired = true;
        while (call.get() != IDLE) LockSupport.parkNanos(100_000);
        report();
    }
}
