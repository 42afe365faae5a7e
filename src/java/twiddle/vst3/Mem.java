package twiddle.vst3;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.MemorySegment;

/** Reads and writes native memory by address. Nothing promises that a plugin's pointers are aligned. */
final class Mem {
    /** The UTF-16 units in VST3's usual string, its terminator included. */
    static final int STRING128 = 128;

    private Mem() {}

    static int getByte(long at) {
        return MEMORY.get(JAVA_BYTE, at) & 0xFF;
    }

    static int getShort(long at) {
        return MEMORY.get(JAVA_SHORT_UNALIGNED, at) & 0xFFFF;
    }

    static int getInt(long at) {
        return MEMORY.get(JAVA_INT_UNALIGNED, at);
    }

    static long getLong(long at) {
        return MEMORY.get(JAVA_LONG_UNALIGNED, at);
    }

    static float getFloat(long at) {
        return Float.intBitsToFloat(getInt(at));
    }

    static double getDouble(long at) {
        return Double.longBitsToDouble(getLong(at));
    }

    static void putShort(long at, int value) {
        MEMORY.set(JAVA_SHORT_UNALIGNED, at, (short) value);
    }

    static void putInt(long at, int value) {
        MEMORY.set(JAVA_INT_UNALIGNED, at, value);
    }

    static void putLong(long at, long value) {
        MEMORY.set(JAVA_LONG_UNALIGNED, at, value);
    }

    static void putFloat(long at, float value) {
        putInt(at, Float.floatToRawIntBits(value));
    }

    static void putDouble(long at, double value) {
        putLong(at, Double.doubleToRawLongBits(value));
    }

    static byte[] getBytes(long at, int count) {
        return MEMORY.asSlice(at, count).toArray(JAVA_BYTE);
    }

    static void putBytes(long at, byte[] bytes) {
        MemorySegment.copy(bytes, 0, MEMORY, JAVA_BYTE, at, bytes.length);
    }

    static void clear(long at, long count) {
        MEMORY.asSlice(at, count).fill((byte) 0);
    }

    /** Text up to its terminator, or up to the capacity where a plugin left that out. */
    static String getUtf8(long at, int capacity) {
        int length = 0;
        while (length < capacity && getByte(at + length) != 0) length++;
        return new String(getBytes(at, length), UTF_8);
    }

    static String getUtf16(long at, int capacity) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < capacity && getShort(at + 2L * i) != 0; i++) text.append((char) getShort(at + 2L * i));
        return text.toString();
    }

    /** A title, a unit or a value as shown, without the padding that some plugins give it. */
    static String getLabel(long at) {
        return getUtf16(at, STRING128).strip();
    }

    /** Writes as much as fits before a terminator. */
    static void putUtf16(long at, int capacity, String text) {
        int length = Math.min(text.length(), capacity - 1);
        for (int i = 0; i < length; i++) putShort(at + 2L * i, text.charAt(i));
        putShort(at + 2L * length, 0);
    }
}
