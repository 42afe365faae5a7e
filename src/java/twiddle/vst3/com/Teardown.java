package twiddle.vst3.com;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import twiddle.mainthread.NativeCalls;
import twiddle.vst3.abi.Method;

/** What must be undone, in the reverse of the order in which it was done, whether set-up got to its end or not. */
public final class Teardown {
    private final ArrayDeque<Runnable> steps = new ArrayDeque<>();

    public void add(Runnable step) {
        steps.push(step);
    }

    /** Asks an object for an interface, and holds it until the teardown. */
    public <M extends Method> @Nullable ComPointer<M> query(@Nullable ComPointer<?> object, Class<M> type) {
        ComPointer<M> found = object == null ? null : object.query(type);
        if (found != null) add(found::release);
        return found;
    }

    /** Takes over the host's own reference to one of its objects. */
    public <H extends HostObject> H own(H object) {
        add(object::release);
        return object;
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
