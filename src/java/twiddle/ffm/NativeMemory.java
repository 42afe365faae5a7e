package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.MemorySegment;

/** Reads and writes native memory by address. Nothing promises that a plugin's pointers are aligned. */
public final class NativeMemory {
    /** The UTF-16 units in VST3's usual string, its terminator included. */
    public static final int STRING128 = 128;

    private NativeMemory() {}

    public static int getByte(long at) {
        return MEMORY.get(JAVA_BYTE, at) & 0xFF;
    }

    public static int getShort(long at) {
        return MEMORY.get(JAVA_SHORT_UNALIGNED, at) & 0xFFFF;
    }

    public static int getInt(long at) {
        return MEMORY.get(JAVA_INT_UNALIGNED, at);
    }

    public static long getLong(long at) {
        return MEMORY.get(JAVA_LONG_UNALIGNED, at);
    }

    public static float getFloat(long at) {
        return Float.intBitsToFloat(getInt(at));
    }

    public static double getDouble(long at) {
        return Double.longBitsToDouble(getLong(at));
    }

    public static void putShort(long at, int value) {
        MEMORY.set(JAVA_SHORT_UNALIGNED, at, (short) value);
    }

    public static void putInt(long at, int value) {
        MEMORY.set(JAVA_INT_UNALIGNED, at, value);
    }

    public static void putLong(long at, long value) {
        MEMORY.set(JAVA_LONG_UNALIGNED, at, value);
    }

    public static void putFloat(long at, float value) {
        putInt(at, Float.floatToRawIntBits(value));
    }

    public static void putDouble(long at, double value) {
        putLong(at, Double.doubleToRawLongBits(value));
    }

    public static byte[] getBytes(long at, int count) {
        return MEMORY.asSlice(at, count).toArray(JAVA_BYTE);
    }

    public static void getBytes(long at, byte[] into) {
        MemorySegment.copy(MEMORY, JAVA_BYTE, at, into, 0, into.length);
    }

    public static void putBytes(long at, byte[] bytes) {
        MemorySegment.copy(bytes, 0, MEMORY, JAVA_BYTE, at, bytes.length);
    }

    public static void clear(long at, long count) {
        MEMORY.asSlice(at, count).fill((byte) 0);
    }

    /** Text up to its terminator, or up to the capacity where a plugin left that out. */
    public static String getUtf8(long at, int capacity) {
        int length = 0;
        while (length < capacity && getByte(at + length) != 0) length++;
        return new String(getBytes(at, length), UTF_8);
    }

    public static String getUtf16(long at, int capacity) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < capacity && getShort(at + 2L * i) != 0; i++) text.append((char) getShort(at + 2L * i));
        return text.toString();
    }

    /** A title, a unit or a value as shown, without the padding that some plugins give it. */
    public static String getLabel(long at) {
        return getUtf16(at, STRING128).strip();
    }

    /** Writes as much as fits before a terminator. */
    public static void putUtf16(long at, int capacity, String text) {
        int length = Math.min(text.length(), capacity - 1);
        for (int i = 0; i < length; i++) putShort(at + 2L * i, text.charAt(i));
        putShort(at + 2L * length, 0);
    }
}
