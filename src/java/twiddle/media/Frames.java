package twiddle.media;

import java.lang.foreign.MemorySegment;

/** A stream of interleaved float frames whose length is known. */
interface Frames extends AutoCloseable {
    /** Samples in the buffers between files and callers: few enough to stay in the processor's cache. */
    int BUFFER_SAMPLES = 16_384;

    int sampleRate();

    int channels();

    long length();

    /** Gives exactly {@code count} frames, which must not go past the length. */
    void read(MemorySegment into, int count);

    @Override
    void close();
}
