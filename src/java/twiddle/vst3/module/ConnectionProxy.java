package twiddle.vst3.module;

import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kResultFalse;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.mainthread.MainThread;
import twiddle.vst3.abi.Hosts.IConnectionPoint;
import twiddle.vst3.abi.Hosts.IMessage;
import twiddle.vst3.abi.Method;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.HostMessage;
import twiddle.vst3.com.HostObject;

/**
 * Forwards messages between a plugin's processor and its controller, so that they arrive on the main thread, in order.
 */
public final class ConnectionProxy extends HostObject {
    @Limit("Messages from one half of a plugin waiting for the other; more are refused to the plugin")
    public static final int MAX_WAITING = 4096;

    private final Queue<ComPointer<IMessage>> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicInteger count = new AtomicInteger();
    private volatile @Nullable ComPointer<IConnectionPoint> target;

    ConnectionProxy(ComPointer<IConnectionPoint> target) {
        super(List.of(IConnectionPoint.class));
        this.target = target;
    }

    @Override
    public long invoke(Method method, long message, long b, long c, double real) {
        if (method != IConnectionPoint.notify) return kResultOk;
        if (message == 0) return kInvalidArgument;
        if (!MainThread.isCurrent()) return result(keep(new ComPointer<>(message)));
        deliver();
        return send(message);
    }

    /** Hands over what was sent from other threads. */
    void deliver() {
        for (int left = count.get(); left > 0; left--) {
            ComPointer<IMessage> message = waiting.poll();
            if (message == null) return;
            count.decrementAndGet();
            send(message.address());
            message.release();
        }
    }

    void close() {
        target = null;
        deliver();
    }

    @Override
    public void dispose() {
        waiting.forEach(ComPointer::release);
    }

    private int send(long message) {
        ComPointer<IConnectionPoint> receiver = target;
        return receiver == null ? kResultFalse : receiver.call(IConnectionPoint.notify, message);
    }

    /** A sender on the audio thread is likely to fill the same message again, so ours are copied. */
    private boolean keep(ComPointer<IMessage> message) {
        if (target == null || count.get() >= MAX_WAITING) return false;
        if (HostObject.behind(message.address()) instanceof HostMessage ours) {
            waiting.add(new ComPointer<>(ours.copy().address()));
        } else {
            message.addRef();
            waiting.add(message);
        }
        count.incrementAndGet();
        return true;
    }
}
