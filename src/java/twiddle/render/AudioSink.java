package twiddle.render;

import twiddle.analysis.SoundSink;

/** Takes a render's sound as it is made, from its first frame to its last. */
public interface AudioSink extends SoundSink {
    AudioSink NONE = (_, _, _) -> {};

    /** Called before each block or few, also those that are discarded. It may throw to end the render. */
    default void working() {}
}
