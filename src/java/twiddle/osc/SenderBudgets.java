package twiddle.osc;

import java.net.SocketAddress;
import java.util.LinkedHashMap;
import twiddle.base.Limit;

/** How much each sender may still send, so that one that floods does not crowd out the others. One thread. */
final class SenderBudgets {
    @Limit(
            "OSC messages a second from one sender, where each 256 bytes count as one more; the rest are dropped and counted")
    static final int PER_SENDER = 1000;

    @Limit("OSC messages a second from all senders together")
    static final int IN_ALL = 4000;

    private static final int BYTES_PER_MESSAGE = 256;
    private static final int REMEMBERED = 1024;

    /** Fills up in a second. */
    private static final class Budget {
        final int perSecond;
        double left;
        long at = System.nanoTime();

        Budget(int perSecond) {
            this.perSecond = perSecond;
            left = perSecond;
        }

        boolean hasAny() {
            long now = System.nanoTime();
            left = Math.min(perSecond, left + (now - at) * 1e-9 * perSecond);
            at = now;
            return left > 0;
        }
    }

    private final Budget all = new Budget(IN_ALL);
    private final LinkedHashMap<SocketAddress, Budget> senders = new LinkedHashMap<>(16, 0.75f, true);

    boolean allows(SocketAddress sender) {
        if (senders.size() > REMEMBERED) senders.pollFirstEntry();
        return of(sender).hasAny() && all.hasAny();
    }

    /** Tells how many of a packet's messages are taken. The sender owes what goes over, and the others do not. */
    int spend(SocketAddress sender, int messages, int bytes) {
        Budget own = of(sender);
        int taken = (int) Math.min(messages, Math.ceil(own.left));
        own.left -= Math.max(1, messages) + bytes / BYTES_PER_MESSAGE;
        all.left -= Math.max(1, taken) + bytes / BYTES_PER_MESSAGE;
        return taken;
    }

    private Budget of(SocketAddress sender) {
        return senders.computeIfAbsent(sender, _ -> new Budget(PER_SENDER));
    }
}
