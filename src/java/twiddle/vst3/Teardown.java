package twiddle.vst3;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import twiddle.vst3.abi.Method;

/** What must be undone, in the reverse of the order in which it was done, whether set-up got to its end or not. */
final class Teardown {
    private final ArrayDeque<Runnable> steps = new ArrayDeque<>();

    void add(Runnable step) {
        steps.push(step);
    }

    /** Asks an object for an interface, and holds it until the teardown. */
    <M extends Method> @Nullable Com<M> query(@Nullable Com<?> object, Class<M> type) {
        Com<M> found = object == null ? null : object.query(type);
        if (found != null) add(found::release);
        return found;
    }

    /** Takes over the host's own reference to one of its objects. */
    <H extends HostObject> H own(H object) {
        add(object::release);
        return object;
    }

    /** Zeroed native memory that lasts until the teardown. */
    long allocate(long bytes) {
        long address = Calls.allocate(bytes);
        add(() -> Calls.free(address));
        return address;
    }

    void run() {
        while (!steps.isEmpty()) steps.pop().run();
    }
}
