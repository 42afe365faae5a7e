package twiddle.vst3;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;

/** Zeroed native memory for the arguments of a few calls. One thread. */
final class Scratch implements AutoCloseable {
    private final Arena arena = Arena.ofConfined();

    long bytes(long count) {
        return arena.allocate(Math.max(count, 1), Long.BYTES).address();
    }

    long copy(byte[] bytes) {
        return arena.allocateFrom(JAVA_BYTE, bytes).address();
    }

    long copy(int[] words) {
        return arena.allocateFrom(JAVA_INT, words).address();
    }

    long copy(long[] words) {
        return arena.allocateFrom(JAVA_LONG, words).address();
    }

    long utf8(String text) {
        return arena.allocateFrom(text).address();
    }

    long string128(String text) {
        long at = bytes(2L * Mem.STRING128);
        Mem.putUtf16(at, Mem.STRING128, text);
        return at;
    }

    @Override
    public void close() {
        arena.close();
    }
}
