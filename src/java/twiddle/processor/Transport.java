package twiddle.processor;

/** Where the music is at a block's first frame. Musical positions are in quarter notes. */
public final class Transport {
    public boolean playing;

    /** Frames since bar 0. */
    public long frame;

    /** Frames since the engine started, which also run while the music does not. */
    public long continuousFrame;

    /** Quarter notes per minute. */
    public double tempo = 120;

    public double position;
    public double barStart;
    public int numerator = 4;
    public int denominator = 4;
}
