package twiddle.engine;

import org.jspecify.annotations.Nullable;
import twiddle.processor.Transport;
import twiddle.time.Segment;
import twiddle.time.Timeline;

/**
 * A timeline pinned to the engine's own count of frames or, behind an {@link OutsideClock}, to its count of ticks.
 *
 * @param origin the engine frame of bar 0
 * @param grid frames between two points of a continuous curve
 */
public record Clock(Timeline timeline, long origin, int grid) implements BlockClock {
    /** The origin of a clock that has not started. It keeps the position before bar 0 until something is played. */
    public static final long STOPPED = Long.MAX_VALUE / 4;

    /** Keeps a position that rounding left just short of a bar line in the new bar. */
    private static final double HALF_FRAME = 0.5;

    public boolean isStarted() {
        return origin != STOPPED;
    }

    /** Cheap, since a record's equals is linked on first use. */
    @Override
    public boolean timelineIs(@Nullable BlockClock other) {
        return other instanceof Clock clock && clock.origin == origin && clock.timeline.equals(timeline);
    }

    @Override
    public long frameAt(double bar) {
        return origin + timeline.frameAt(bar);
    }

    @Override
    public long frameOf(long planned) {
        return origin + planned;
    }

    /** 0 until the music starts. */
    public double barAt(long frame) {
        return frame <= origin ? 0 : timeline.barAt(frame - origin);
    }

    @Override
    public long describe(long frame, Transport transport) {
        boolean playing = frame >= origin;
        long position = playing ? frame - origin : 0;
        Segment segment = timeline.segmentAt(position);
        double bar = segment.barAt((double) position);
        transport.playing = playing;
        transport.frame = position;
        transport.tempo = segment.bpmAt(bar);
        transport.position = segment.quarterAt(bar);
        transport.barStart =
                Math.min(transport.position, timeline.quarterAt(Math.floor(segment.barAt(position + HALF_FRAME))));
        transport.numerator = segment.meter().beats();
        transport.denominator = segment.meter().unit();
        if (!playing) return origin;
        long change = timeline.nextChange(position, grid);
        return change == Long.MAX_VALUE ? change : origin + change;
    }
}
