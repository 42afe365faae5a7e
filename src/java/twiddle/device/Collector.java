package twiddle.device;

import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import twiddle.base.Notices;

/** Which garbage collector this JVM has. The others stop the audio thread for many periods at a time. */
public final class Collector {
    private static final AtomicBoolean checked = new AtomicBoolean();

    private Collector() {}

    public static boolean isZgc() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .anyMatch(collector -> collector.getName().startsWith("ZGC"));
    }

    static void warnOnceUnlessZgc() {
        if (!checked.getAndSet(true) && !isZgc()) {
            Notices.say(
                    "This JVM is not on ZGC, so garbage collection can break the sound. Start it with -XX:+UseZGC.");
        }
    }
}
