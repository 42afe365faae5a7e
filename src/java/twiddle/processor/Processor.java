package twiddle.processor;

/** The audio side of a plugin. One thread at a time calls it, and it neither allocates, locks nor throws. */
public interface Processor {
    /** Applies the block's events at its first frame, then writes every frame of every active output. */
    void process(Block block);

    /** Whether it would keep only the last of a block's messages for one MIDI controller, as VST3 does. */
    default boolean mergesControllers() {
        return false;
    }

    /** Whether it only writes silence from now on, so that its events are better kept for the next activation. */
    default boolean isRetired() {
        return false;
    }
}
