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

    /** Frames from the start of this period until its first frame is heard, as far as the device knows. */
    public int outputLatency;

    /** Whether the device asks for periods as fast as it can get them, for another program's export. */
    public boolean freewheeling;

    /** The frames of the periods just before this one that the client was too late for; less than 0 if it is catching up. */
    public int missedFrames;

    public final DeviceTransport transport = new DeviceTransport();

    public Period(int maxFrames) {
        inputs = new float[CHANNELS][maxFrames];
        outputs = new float[CHANNELS][maxFrames];
    }
}
