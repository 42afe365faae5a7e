package twiddle.engine;

import org.jspecify.annotations.Nullable;
import twiddle.processor.Event;
import twiddle.processor.NoteExtras;

/** One planned happening, at a frame counted from bar 0. */
public sealed interface Cue {
    long frame();

    /** The frame of its last point. */
    default long lastFrame() {
        return frame();
    }

    /**
     * A whole note. The audio thread makes its note-off, so no later plan can lose it.
     *
     * @param endBar in bars, so that a change of tempo moves it
     * @param keyswitch goes before the other notes of its frame
     */
    record Note(
            long frame,
            Inlet to,
            int channel,
            double pitch,
            double velocity,
            double endBar,
            boolean keyswitch,
            @Nullable NoteExtras extras)
            implements Cue {
        public Note(
                long frame, Inlet to, int channel, double pitch, double velocity, double endBar, boolean keyswitch) {
            this(frame, to, channel, pitch, velocity, endBar, keyswitch, null);
        }
    }

    /** A parameter step or, if {@code onCurve}, a point that is skipped when it repeats the last. */
    record Turn(long frame, Knob knob, double normalized, boolean onCurve) implements Cue {}

    /** Points of a curve, {@code grid} frames apart: at least one, and each as a {@link Turn} on a curve. */
    @SuppressWarnings("ArrayRecordComponent")
    record Glide(long frame, Knob knob, int grid, double[] positions) implements Cue {
        @Override
        public long lastFrame() {
            return frameOf(positions.length - 1);
        }

        long frameOf(int point) {
            return frame + (long) point * grid;
        }

        int pointsBefore(long limit) {
            return limit <= frame ? 0 : (int) Math.min(positions.length, (limit - frame - 1) / grid + 1);
        }
    }

    /** Any other event. One that shapes a note names it by channel, pitch and tuning. */
    record Message(long frame, Inlet to, Event event) implements Cue {}

    /** Ends the notes that this cue sequence has sounding. */
    record Release(long frame) implements Cue {}
}
