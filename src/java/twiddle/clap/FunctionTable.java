package twiddle.clap;

import static twiddle.ffm.NativeMemory.getLong;
import static twiddle.ffm.NativeMemory.getUtf8;

import twiddle.mainthread.NativeCalls;

/** A struct of a plugin's functions. The struct or any function may be missing, and a call then gives 0. */
record FunctionTable(long address) {
    private static final int LONGEST_TEXT = 4096;

    boolean isThere() {
        return address != 0;
    }

    /** For a function with one floating-point parameter, at any position. */
    long callWith(long field, double real, long first, long... rest) {
        long function = address == 0 ? 0 : getLong(address + field);
        return function == 0 ? 0 : NativeCalls.callWith(function, real, first, rest);
    }

    long call(long field, long first, long... rest) {
        return callWith(field, 0, first, rest);
    }

    boolean ask(long field, long first, long... rest) {
        return (byte) call(field, first, rest) != 0;
    }

    /** The text that a pointer leads to; empty for a null one. */
    static String text(long pointer) {
        return pointer == 0 ? "" : getUtf8(pointer, LONGEST_TEXT);
    }
}
