package twiddle.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import twiddle.data.Key;
import twiddle.device.Client;
import twiddle.device.Period;
import twiddle.pattern.Patterns;
import twiddle.rack.Slot;
import twiddle.session.Session;
import twiddle.set.Keys;

/** The plugin in a live session of its own, on a device that runs faster than real time and can play the piece once. */
final class LivePlugin implements AutoCloseable {
    private static final long PAUSE_NANOS = 1_000_000;
    private static final double[] PRE_ROLLS = {0.13, 0.37, 0.81, 1.9};

    final Session session = new Session();

    private final TestPiece piece;
    private final Client device = session.driveByHand(TestPiece.RATE, TestPiece.BLOCK);
    private final Period period = new Period(TestPiece.BLOCK);
    private final Thread thread =
            Thread.ofPlatform().name("twiddle-check-audio").daemon().unstarted(this::run);
    private volatile boolean closed;

    LivePlugin(TestPiece piece) {
        this.piece = piece;
        period.frames = TestPiece.BLOCK;
        thread.start();
        try {
            piece.load(session, TestPiece.KEY);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Slot slot() {
        return session.plugins().slot(TestPiece.KEY);
    }

    private void run() {
        while (!closed) {
            synchronized (period) {
                device.process(period);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Starts the notes if the plugin takes them, and in any case the clock. */
    void playNotes() {
        boolean takesNotes = slot().plugin().layout().eventInput();
        Key gain = new Key("gain");
        Object pattern = takesNotes
                ? Patterns.notes(TestPiece.KEY, TestPiece.NOTES)
                : Patterns.automate(Keys.fader(Keys.MASTER), gain, 0);
        session.patterns().play(Map.of(TestPiece.KEY, pattern), null);
    }

    Performance render() {
        return piece.render(session, 0);
    }

    /**
     * How far the sound moves from an earlier render: with chance, with what other instances have played since, and with
     * how long the plugin has been running before the first note.
     */
    double ownVariation(Performance first) {

        return Arrays.stream(PRE_ROLLS)
                .map(seconds -> piece.render(session, seconds).decibelsFrom(first))
                .max()
                .orElse(0);
    }

    /** Plays the piece live from bar 0. Nothing may have been played before. */
    Performance perform() {
        float[][] heard = new float[Period.CHANNELS][TestPiece.FRAMES];
        synchronized (period) {
            playNotes();
            long start = session.framesUntilBarZero();
            int latency = ((Number) Objects.requireNonNull(session.status().get(new Key("latency")))).intValue();
            for (long at = -start; at < TestPiece.FRAMES + latency; at += period.frames) {
                for (int channel = 0; channel < Period.CHANNELS; channel++) {
                    for (int i = 0; i < period.frames; i++) period.inputs[channel][i] = piece.input(channel, at + i);
                }
                device.process(period);
                keep(heard, at - latency);
                piece.pulse();
                // The planner keeps a second ahead of real time.
                LockSupport.parkNanos(2 * PAUSE_NANOS);
            }
            for (float[] channel : period.inputs) Arrays.fill(channel, 0);
        }
        return new Performance(heard, List.of());
    }

    private void keep(float[][] heard, long at) {
        for (int i = 0; i < period.frames; i++) {
            if (at + i < 0 || at + i >= TestPiece.FRAMES) continue;
            for (int channel = 0; channel < heard.length; channel++)
                heard[channel][(int) at + i] = period.outputs[channel][i];
        }
    }

    @Override
    public void close() {
        session.close();
        closed = true;
    }
}
