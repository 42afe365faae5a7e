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

    // Only a DAW sets the rest.
    public boolean recording;
    public boolean looping;
    public double loopStart;
    public double loopEnd;
    /** Whether this block is part of a bounce, however the processor was set up. */
    public boolean offline;

    public void copy(Transport other) {
        playing = other.playing;
        frame = other.frame;
        continuousFrame = other.continuousFrame;
        tempo = other.tempo;
        position = other.position;
        barStart = other.barStart;
        numerator = other.numerator;
        denominator = other.denominator;
        recording = other.recording;
        looping = other.looping;
        loopStart = other.loopStart;
        loopEnd = other.loopEnd;
        offline = other.offline;
    }
}
