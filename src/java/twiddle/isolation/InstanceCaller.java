package twiddle.isolation;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import twiddle.child.MethodCall;

/** The ways of calling one instance, which differ in what they do when its process is not running. */
final class InstanceCaller {
    /** After this a change of value is left to arrive when it can, so that a hung plugin does not hold up the set. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final HostSupervisor host;
    private final int number;

    /** The last change of value, if it was not waited for to the end. */
    private volatile CompletableFuture<byte[]> overdue = CompletableFuture.completedFuture(new byte[0]);

    InstanceCaller(HostSupervisor host, int number) {
        this.host = host;
        this.number = number;
    }

    /** Waits for a process that is starting. If that crashes in the call, it asks the next one, but only once. */
    <T> T retrying(Class<T> type) {
        return MethodCall.proxy(type, call -> {
            HostConnection first = host.awaitRunning();
            try {
                return first.call(number, call);
            } catch (HostUnavailable _) {
                return host.awaitRunning().call(number, call);
            }
        });
    }

    /** Waits for a process that is starting. For calls that may be what crashes it. */
    <T> T once(Class<T> type) {
        return MethodCall.proxy(type, call -> host.awaitRunning().call(number, call));
    }

    /** Throws {@link HostUnavailable} at once if the process is not running, or seems to hang. */
    <T> T ifAnswering(Class<T> type) {
        return MethodCall.proxy(type, call -> {
            if (!overdue.isDone()) throw notAnswering();
            return running().call(number, call);
        });
    }

    /** Sends the call if the process is running, and throws {@link HostUnavailable} unless it is answered soon. */
    <T> T briefly(Class<T> type) {
        return MethodCall.proxy(type, call -> {
            CompletableFuture<byte[]> result = running().send(number, call);
            try {
                result.get(overdue.isDone() ? PATIENCE.toNanos() : 0, TimeUnit.NANOSECONDS);
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
            } catch (ExecutionException | TimeoutException _) {
                // Both are told below.
            }
            if (result.isDone()) return HostConnection.await(result);
            overdue = result;
            throw notAnswering();
        });
    }

    /** For bringing the instance back in a process that others cannot use yet. */
    <T> T in(HostConnection connection, Class<T> type) {
        return MethodCall.proxy(type, call -> connection.call(number, call));
    }

    private HostConnection running() {
        return host.ifRunning().orElseThrow(InstanceCaller::notAnswering);
    }

    private static HostUnavailable notAnswering() {
        return new HostUnavailable("The plugin's process is not answering.");
    }
}
