package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;

/** Zeroed native memory for the arguments of a few calls. One thread. */
public final class ScratchMemory implements AutoCloseable {
    private final Arena arena = Arena.ofConfined();

    public long bytes(long count) {
        return arena.allocate(Math.max(count, 1), Long.BYTES).address();
    }

    public long copy(byte[] bytes) {
        return arena.allocateFrom(JAVA_BYTE, bytes).address();
    }

    public long copy(int[] words) {
        return arena.allocateFrom(JAVA_INT, words).address();
    }

    public long copy(long[] words) {
        return arena.allocateFrom(JAVA_LONG, words).address();
    }

    public long utf8(String text) {
        return arena.allocateFrom(text).address();
    }

    public long string128(String text) {
        long at = bytes(2L * NativeMemory.STRING128);
        NativeMemory.putUtf16(at, NativeMemory.STRING128, text);
        return at;
    }

    @Override
    public void close() {
        arena.close();
    }
}
