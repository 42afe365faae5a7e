package twiddle.media;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;

/** Frames at another rate, by libsoxr's default: 20-bit quality, linear phase, with the filter's delay removed. */
final class Resampler implements Frames {
    private static final SymbolLookup LIBRARY = Native.library("libsoxr.so.0", "libsoxr0");
    private static final MethodHandle CREATE = Native.bind(
            LIBRARY,
            "soxr_create",
            FunctionDescriptor.of(
                    JAVA_LONG, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle PROCESS = Native.bind(
            LIBRARY,
            "soxr_process",
            FunctionDescriptor.of(
                    JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle DELETE =
            Native.bind(LIBRARY, "soxr_delete", FunctionDescriptor.ofVoid(JAVA_LONG));

    private final Frames source;
    private final int rate;
    private final long frameBytes;
    private final MemorySegment input;

    /** The two counts that soxr_process gives back: frames taken and frames made. */
    private final MemorySegment counts;

    private final Arena arena;
    private final long soxr;
    private long unread;
    private long inputStart;
    private long inputEnd;

    Resampler(Frames source, int rate) {
        this.source = source;
        this.rate = rate;
        unread = source.length();
        frameBytes = (long) Float.BYTES * source.channels();
        arena = Arena.ofAuto();
        input = arena.allocate(JAVA_FLOAT, BUFFER_SAMPLES);
        counts = arena.allocate(JAVA_LONG, 2);
        try {
            soxr = (long) CREATE.invokeExact(
                    (double) source.sampleRate(), (double) rate, source.channels(), counts.address(), 0L, 0L, 0L);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
        check(counts.get(JAVA_LONG, 0));
    }

    @Override
    public int sampleRate() {
        return rate;
    }

    @Override
    public int channels() {
        return source.channels();
    }

    @Override
    public long length() {
        return Math.max(1, Math.round((double) source.length() * rate / source.sampleRate()));
    }

    @Override
    public void read(MemorySegment into, int count) {
        for (long made = 0; made < count; ) {
            if (inputStart == inputEnd) refill();
            try {
                check((long) PROCESS.invokeExact(
                        soxr,
                        input.address() + inputStart * frameBytes,
                        inputEnd - inputStart,
                        counts.address(),
                        into.address() + made * frameBytes,
                        count - made,
                        counts.address() + Long.BYTES));
            } catch (Throwable t) {
                throw Native.rethrow(t);
            }
            inputStart += counts.getAtIndex(JAVA_LONG, 0);
            made += counts.getAtIndex(JAVA_LONG, 1);
        }
    }

    /** Silence follows the source, so the length is ours to choose rather than libsoxr's. */
    private void refill() {
        inputStart = 0;
        inputEnd = BUFFER_SAMPLES / channels();
        int count = (int) Math.min(unread, inputEnd);
        if (count < inputEnd) input.fill((byte) 0);
        if (count > 0) source.read(input, count);
        unread -= count;
    }

    private void check(long error) {
        if (error == 0) return;
        throw new TwiddleException("Cannot resample from " + source.sampleRate() + " to " + rate + " Hz: "
                + Native.MEMORY.getString(error) + ".");
    }

    @Override
    public void close() {
        try (source) {
            DELETE.invokeExact(soxr);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
