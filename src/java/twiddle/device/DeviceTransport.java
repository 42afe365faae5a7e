package twiddle.device;

import org.jspecify.annotations.Nullable;

/** JACK's transport at the first frame of a period. Audio thread. */
public final class DeviceTransport {
    /** Says where the bars are, for the transport's other clients. */
    public interface Timebase {
        /** Sets the bar, tempo and time signature for the transport's frame. */
        void describe(DeviceTransport transport);
    }

    /** False on other devices, and while there is no server. Then the rest means nothing. */
    public boolean present;

    public boolean rolling;
    public long frame;

    /** Whether the fields below are given, by a timebase master other than twiddle. */
    public boolean hasBars;

    /** Counted from 0. The music is up to {@link #barStep} further on, since a master counts whole ticks. */
    public double bar;

    public double barStep;

    /** Quarter notes a minute. */
    public double tempo;

    public int numerator;
    public int denominator;

    /** Set by the client, in each period. It is asked if twiddle is the timebase master. */
    public @Nullable Timebase timebase;
}
