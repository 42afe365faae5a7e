package twiddle.device;

/** What a device plays. */
public interface Client {
    /**
     * Called off the audio thread, while no period runs: before the first, and when the rate or the largest period
     * changes. It may take its time.
     */
    void prepare(int sampleRate, int maxFrames);

    /** Called on the audio thread. Writes every frame of both outputs. */
    void process(Period period);
}
