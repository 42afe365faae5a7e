package twiddle.processor;

/** The audio side of a plugin. One thread at a time calls it, and it neither allocates, locks nor throws. */
public interface Processor {
    /** Applies the block's events at its first frame, then writes every frame of every active output. */
    void process(Block block);

    /** Whether it would keep only the last of a block's messages for one MIDI controller, as VST3 does. */
    default boolean mergesControllers() {
        return false;
    }

    /** Whether it also takes events after a block's first frame, each at its offset. */
    default boolean takesOffsets() {
        return false;
    }

    /** Whether notes reach it as they were sent, also a second one on a key and a note-off for none. */
    default boolean takesUnpairedNotes() {
        return false;
    }

    /** Whether events are better kept for later, because it has been retired or is still busy with an earlier block. */
    default boolean defersEvents() {
        return false;
    }

    /** Whether it runs in another process. The engine then gives it the parts of a split block with {@link #queue}. */
    default boolean isRemote() {
        return false;
    }

    /**
     * As {@link #process}, but the outputs and the emitted events may come with a later call, at the latest with {@link
     * #finish}. Each part must start where the one before it ended.
     */
    default void queue(Block block) {
        process(block);
    }

    /** Completes what was queued. Events that come from earlier parts have negative offsets. */
    default void finish(Block block) {}
}
