package twiddle.vst3.com;

import org.jspecify.annotations.Nullable;
import twiddle.hosting.Teardown;
import twiddle.vst3.abi.Method;

/** A teardown that also holds references to VST3's objects. */
public final class ComTeardown extends Teardown {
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
}
