package twiddle.hosting;

import java.util.ArrayDeque;
import twiddle.mainthread.NativeCalls;

/** What must be undone, in the reverse of the order in which it was done, whether set-up got to its end or not. */
public class Teardown {
    private final ArrayDeque<Runnable> steps = new ArrayDeque<>();

    public void add(Runnable step) {
        steps.push(step);
    }

    /** Zeroed native memory that lasts until the teardown. */
    public long allocate(long bytes) {
        long address = NativeCalls.allocate(bytes);
        add(() -> NativeCalls.free(address));
        return address;
    }

    public void run() {
        while (!steps.isEmpty()) steps.pop().run();
    }
}
