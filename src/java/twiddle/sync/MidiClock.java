package twiddle.sync;

/** The messages of MIDI clock. */
public final class MidiClock {
    public static final int SONG_POSITION = 0xF2;
    public static final int TICK = 0xF8;
    public static final int START = 0xFA;
    public static final int CONTINUE = 0xFB;
    public static final int STOP = 0xFC;
    public static final int TICKS_PER_QUARTER = 24;
    public static final int TICKS_PER_SIXTEENTH = 6;

    private MidiClock() {}

    static boolean isTransport(int status) {
        return status == SONG_POSITION || (status >= START && status <= STOP);
    }
}
