package twiddle.device;

/** What a device plays. */
public interface Client {
    /** Plays nothing: a period's outputs start silent, and it never touches them. */
    Client SILENCE = new Client() {
        @Override
        public void prepare(int sampleRate, int maxFrames) {}

        @Override
        public void process(Period period) {}
    };

    /**
     * Called off the audio thread, while no period runs: before the first, and when the rate or the largest period
     * changes. It may take its time.
     */
    void prepare(int sampleRate, int maxFrames);

    /** Called on the audio thread. Writes every frame of both outputs. */
    void process(Period period);
}
