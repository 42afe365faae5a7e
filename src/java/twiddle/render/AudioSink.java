package twiddle.render;

/** Takes a render's sound as it is made, from its first frame to its last. */
public interface AudioSink {
    AudioSink NONE = (_, _, _) -> {};

    /** Called once, before any sound. */
    default void begin(int sampleRate, int channels) {}

    /** The arrays are only good during the call, and are not to be changed. */
    void write(float[][] samples, int offset, int frames);
}
