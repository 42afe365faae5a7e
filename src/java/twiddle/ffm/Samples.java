package twiddle.ffm;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Objects;

/** The loops of samples.c, over an array. */
public final class Samples {
    private static final MethodHandle PEAK_BITS =
            bind("twiddle_peak_bits", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT));
    private static final MethodHandle ADD_SQUARES = bind(
            "twiddle_add_squares", FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT, JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT));

    private final MemorySegment samples;
    private final int length;

    public Samples(float[] samples) {
        this.samples = MemorySegment.ofArray(samples);
        length = samples.length;
    }

    private static MethodHandle bind(String name, FunctionDescriptor type) {
        return Native.bind(Native.helpers(), name, type, Linker.Option.critical(true));
    }

    /** The greatest magnitude, which is NaN if any sample is. It does not allocate. */
    public float peak(int offset, int count) {
        Objects.checkFromIndexSize(offset, count, length);
        try {
            return Float.intBitsToFloat((int) PEAK_BITS.invokeExact(samples, offset, count));
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** Adds each sample's square to a sum of its own, going round the sums from {@code place}. */
    public void addSquares(int offset, int count, double[] sums, int place) {
        Objects.checkFromIndexSize(offset, count, length);
        Objects.checkIndex(place, sums.length);
        try {
            ADD_SQUARES.invokeExact(samples, offset, count, MemorySegment.ofArray(sums), sums.length, place);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
