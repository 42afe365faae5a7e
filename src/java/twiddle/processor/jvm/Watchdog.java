package twiddle.processor.jvm;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** Looks in on active processors, to report the ones that failed and end the ones that hang. It runs while there are any. */
final class Watchdog {
    private static final long TICK_MILLIS = 20;
    private static final Set<ProcessorActivation> runs = ConcurrentHashMap.newKeySet();
    private static boolean running;

    private Watchdog() {}

    static synchronized void watch(ProcessorActivation run) {
        runs.add(run);
        if (running) return;
        running = true;
        Thread.ofPlatform().name("twiddle-processor-watchdog").daemon().start(Watchdog::patrol);
    }

    static void forget(ProcessorActivation run) {
        runs.remove(run);
    }

    private static synchronized boolean hasWork() {
        running = !runs.isEmpty();
        return running;
    }

    private static void patrol() {
        while (hasWork()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
            for (ProcessorActivation run : runs) {
                try {
                    run.inspect(TICK_MILLIS);
                } catch (RuntimeException e) {
                    Notices.say("Could not deal with a failed processor: " + TwiddleException.describe(e));
                }
            }
        }
    }
}
