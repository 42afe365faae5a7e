package twiddle.rack;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import twiddle.planner.NoteSink;
import twiddle.processor.Plugin;
import twiddle.rack.TuningMethod.Kind;

/** What one slot knows about playing between the semitones. Nothing is measured until such a pitch comes. Any thread. */
public final class Microtuning implements NoteSink.Fractions {
    private static final int NO_PITCH = -1;

    private final Slot slot;
    private volatile TuningMethod method = TuningMethod.of(Kind.UNKNOWN);
    private volatile int pitch = NO_PITCH;
    private volatile boolean current;
    private volatile boolean clashed;
    private CompletableFuture<?> measuring = CompletableFuture.completedFuture(true);
    private boolean told;

    Microtuning(Slot slot) {
        this.slot = slot;
    }

    TuningMethod method() {
        return method;
    }

    /** Audio thread. A render waits for the measuring; live, {@link #keepUp} starts it. */
    void heard(int nearestPitch, boolean offline) {
        if (pitch == NO_PITCH) pitch = nearestPitch;
        if (offline && !current) measure();
    }

    /** Audio thread: notes of different tunings sounded together, and one bend could not serve them all. */
    void clashed() {
        clashed = true;
    }

    /** After a change that may have altered how far the plugin bends. */
    void invalidate() {
        if (method.kind() != Kind.NOTE) current = false;
    }

    @Override
    public void expect(int nearestPitch) {
        if (slot.isOffline()) return;
        heard(nearestPitch, false);
        keepUp();
    }

    /** Live: starts measuring in the background, if that is needed. */
    public synchronized void keepUp() {
        if (pitch == NO_PITCH || current || !measuring.isDone()) return;
        measuring = CompletableFuture.runAsync(
                this::measure, Thread.ofPlatform().name("twiddle-tuning").daemon()::start);
    }

    /** Waits for what {@link #expect} started, so that a pattern's first notes are in tune. */
    public void await() {
        CompletableFuture<?> started;
        synchronized (this) {
            started = measuring;
        }
        started.join();
    }

    private void measure() {
        current = true;
        Plugin plugin = slot.plugin();
        // A JVM processor is given MIDI messages, which have no tuning.
        method = plugin.info().isJvmProcessor()
                ? TuningMethod.of(Kind.NONE)
                : LoadedSet.ifThere(() -> TuningProbe.measure(plugin, pitch, slot.isMpe(), slot.sampleRate()))
                        .orElse(method);
    }

    /** Says, once only, that pitches were rounded. */
    public synchronized Optional<String> takeWarning() {
        if (told || (method.kind() != Kind.NONE && !clashed)) return Optional.empty();
        told = true;
        return Optional.of(slot
                + (clashed
                        ? " is tuned by pitch bend, so notes that sound together with different tunings are rounded to semitones."
                        : " rounds each pitch to the nearest semitone."));
    }
}
