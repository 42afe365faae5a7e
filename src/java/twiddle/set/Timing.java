package twiddle.set;

import twiddle.base.Limit;
import twiddle.data.Plain;
import twiddle.time.Meter;

/** The tempo, the meter, and the frames between two points of a continuous curve. */
public record Timing(double bpm, Meter meter, int grid) {
    public static final Timing DEFAULT = new Timing(120, Meter.COMMON, 64);

    @Limit("Frames between two points of a curve")
    public static final int MAX_GRID = 65_536;

    /** A user's grid, checked. */
    public static int grid(Object value) {
        return (int) Plain.integer(value, "The grid", 1, MAX_GRID);
    }
}
