package twiddle.time;

/**
 * A stretch of one meter in which the tempo is steady, or changes by {@code slope} each bar. It starts at
 * {@code bar}, which is {@code frame} frames and {@code quarter} quarter notes after bar 0.
 */
public record Segment(
        double bar, double frame, double quarter, double bpm, double slope, Meter meter, int rate, double quarters) {
    /** The quarter notes in a bar are kept, since every block of every node asks for them. */
    Segment(double bar, double frame, double quarter, double bpm, double slope, Meter meter, int rate) {
        this(bar, frame, quarter, bpm, slope, meter, rate, meter.quarters());
    }

    /** Frames in a bar at one beat a minute. */
    private double scale() {
        return quarters * 60 * rate;
    }

    double frameAt(double at) {
        double bars = at - bar;
        return frame + (slope == 0 ? bars * scale() / bpm : scale() / slope * Math.log1p(slope * bars / bpm));
    }

    public double barAt(double at) {
        double frames = at - frame;
        return bar + (slope == 0 ? frames * bpm / scale() : bpm / slope * Math.expm1(slope * frames / scale()));
    }

    public double quarterAt(double at) {
        return quarter + (at - bar) * quarters;
    }

    public double bpmAt(double at) {
        return bpm + slope * (at - bar);
    }

    /** The segment that takes over from this one at a bar. */
    Segment next(double at, double newBpm, double newSlope, Meter newMeter) {
        return new Segment(at, frameAt(at), quarterAt(at), newBpm, newSlope, newMeter, rate);
    }
}
