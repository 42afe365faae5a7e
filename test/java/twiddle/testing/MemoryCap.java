package twiddle.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
import twiddle.data.Edn;

/** Fails a parser that allocates much for one small input, as one does that believes a length in it. Garbage counts. */
public final class MemoryCap {
    static final int BYTES = 16 << 20;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static {
        Edn.write(Edn.read("[]", "nothing")); // or the first input would pay for starting Clojure
    }

    private MemoryCap() {}

    /** The cap holds whether the parser returns or throws. */
    public static <T> T within(Supplier<T> parse) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            return parse.get();
        } finally {
            check(THREADS.getCurrentThreadAllocatedBytes() - before);
        }
    }

    private static void check(long bytes) {
        if (bytes > BYTES) throw new AssertionError("One input took " + bytes + " bytes, and the cap is " + BYTES);
    }
}
