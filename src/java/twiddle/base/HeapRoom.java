package twiddle.base;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.time.Duration;

/**
 * Moves ZGC's soft limit on the heap along with the data in use. bin/twiddle sets the limit low, to keep an idle
 * process small; but as the data nears it, ZGC collects without a break, which takes a core and slows every thread.
 */
public final class HeapRoom {
    private static final String OPTION = "SoftMaxHeapSize";
    private static final int TIMES_THE_DATA = 3;
    private static final Duration PERIOD = Duration.ofSeconds(1);

    private HeapRoom() {}

    /** For a program, not for a library in someone else's JVM. The limit never goes below what it is now. */
    public static void keep() {
        Thread.ofPlatform().name("twiddle-heap").daemon().start(() -> {
            try {
                // A short command ends before it has paid for the management classes.
                Thread.sleep(PERIOD.multipliedBy(2));
                for (long least = option(OPTION); ; Thread.sleep(PERIOD)) fit(least, dataInUse());
            } catch (InterruptedException _) {
                // The limit stays where it is.
            }
        });
    }

    private static void fit(long least, long data) {
        long limit = Math.clamp(TIMES_THE_DATA * data, least, Math.max(least, option("MaxHeapSize")));
        if (limit != option(OPTION)) vm().setVMOption(OPTION, Long.toString(limit));
    }

    static long option(String name) {
        return Long.parseLong(vm().getVMOption(name).getValue());
    }

    /** What has outlived collections. The young generation is left out, as its garbage grows with the room it has. */
    private static long dataInUse() {
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage usage = pool.getCollectionUsage();
            if (pool.getType() == MemoryType.HEAP && pool.getName().contains("Old") && usage != null) {
                bytes += usage.getUsed();
            }
        }
        return bytes;
    }

    private static HotSpotDiagnosticMXBean vm() {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    }
}
