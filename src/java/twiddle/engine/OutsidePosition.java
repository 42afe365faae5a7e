package twiddle.engine;

import twiddle.processor.Transport;

/** Where whatever leads says that the music is, at the first frame of a block. Audio thread. */
public final class OutsidePosition {
    /** As plugins are to see it. */
    public final Transport transport = new Transport();

    public double bar;
    /** These count while the transport is looping. */
    public double loopStartBar;

    public double loopEndBar;
    /** Whether the music has played on to here. Small errors of position are then made up for, and no cue is lost. */
    public boolean continues;

    // A DAW leaves the rest as they are.

    /** Whether {@link #continues} also holds across a stop, so that a pause neither repeats nor skips a cue. */
    public boolean pausesExactly;

    /** How much faster than its tempo the music moves in this block, to make up an error. Plugins are not told. */
    public double speed = 1;

    /** Cues from this bar on are held back, until a block has a later limit. */
    public double limitBar = OutsideClock.MAX_BAR;

    /** Whether a stop is only a wait for a bar line, after which the music goes on from here. */
    public boolean waits;

    /** Whether a jump to bar 0 may come without warning. */
    public boolean mayRestart;

    public double quartersInBar() {
        return 4.0 * transport.numerator / transport.denominator;
    }
}
