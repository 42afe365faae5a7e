package twiddle.device;

/** A further pair of output ports. The client fills some of a period's frames; the device sends them, and clears them. */
public final class ExtraOutput {
    /** JACK's longest period. */
    public static final int MAX_FRAMES = 8192;

    public final float[][] channels = new float[Period.CHANNELS][MAX_FRAMES];
    private final String name;

    public ExtraOutput(String name) {
        this.name = name;
    }

    String portName(int channel) {
        return name + "_" + (channel + 1);
    }
}
