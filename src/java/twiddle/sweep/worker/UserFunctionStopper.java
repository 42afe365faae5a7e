package twiddle.sweep.worker;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import twiddle.base.Stopper;

/** The threads of a sweep that are inside a user's function, which alone may be stopped by force. */
final class UserFunctionStopper {
    private final Set<Thread> inside = ConcurrentHashMap.newKeySet();

    <T> T call(Supplier<T> function) {
        inside.add(Thread.currentThread());
        try {
            return function.get();
        } finally {
            inside.remove(Thread.currentThread());
        }
    }

    void stopAll() {
        inside.forEach(Stopper::stopInBackground);
    }
}
