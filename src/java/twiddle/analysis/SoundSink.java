package twiddle.analysis;

/** Takes a sound from its first frame to its last. */
public interface SoundSink {
    /** Called once, before any sound. */
    default void begin(int sampleRate, int channels) {}

    /** The arrays are only good during the call, and are not to be changed. */
    void write(float[][] samples, int offset, int frames);
}
