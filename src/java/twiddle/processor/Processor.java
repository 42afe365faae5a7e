package twiddle.processor;

/** The audio side of a plugin. One thread at a time calls it, and it neither allocates, locks nor throws. */
public interface Processor {
    /** Applies the block's events at its first frame, then writes every frame of every active output. */
    void process(Block block);
}
