package twiddle.device;

/** One callback's audio and MIDI, in buffers that the device reuses. */
public final class Period {
    public static final int CHANNELS = 2;

    public final float[][] inputs;
    public final float[][] outputs;

    /** In order of offset. */
    public final MidiBuffer midiIn = new MidiBuffer();

    /** Empty on entry. The client adds messages in any order. */
    public final MidiBuffer midiOut = new MidiBuffer();

    public int frames;

    /** The {@link System#nanoTime} at which a device began it; 0 where it is played by hand, and may take any time. */
    public long began;

    /** How much longer than its own length it may take, because the device has sound in hand. */
    public long spareNanos;

    public Period(int maxFrames) {
        inputs = new float[CHANNELS][maxFrames];
        outputs = new float[CHANNELS][maxFrames];
    }
}
