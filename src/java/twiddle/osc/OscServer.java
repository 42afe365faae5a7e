package twiddle.osc;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;

/** Takes messages from a UDP port, and hands each on shortly before its time. Whatever it cannot use is counted. */
public final class OscServer implements AutoCloseable {
    @Limit("Seconds by which an OSC time tag may lie ahead; a later message is dropped and counted")
    static final int MAX_SECONDS_AHEAD = 10;

    @Limit("OSC messages waiting for their time; more are dropped and counted")
    static final int MAX_WAITING = 16_384;

    @Limit("Different complaints that one OSC server makes; later ones are only counted")
    static final int MAX_NOTICES = 32;

    /** Enough to cover the output's latency and a busy moment, and little enough to follow a change of the set. */
    private static final long LOOKAHEAD_NANOS = 150_000_000;

    private static final long LATE_NANOS = 2_000_000;
    private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;
    private static final int MAX_PACKET = 65_536;
    private static final int RECEIVE_BUFFER = 4 << 20;
    private static final String TOO_MUCH = "More OSC is coming than twiddle takes, and the rest is dropped.";

    /**
     * A message with its sender.
     *
     * @param nanos the {@link System#nanoTime} that it is for
     */
    public record Received(OscMessage message, long nanos, SocketAddress sender) {}

    /** Runs on the server's own thread. It throws a TwiddleException for a message that it cannot use. */
    public interface Handler {
        /** False if there is no room for the message just now. */
        boolean handle(Received received, OscServer server);
    }

    private record Waiting(Received received, long serial) implements Delayed {
        @Override
        public long getDelay(TimeUnit unit) {
            return unit.convert(received.nanos - LOOKAHEAD_NANOS - System.nanoTime(), TimeUnit.NANOSECONDS);
        }

        @Override
        public int compareTo(Delayed other) {
            Waiting that = (Waiting) other;
            int byTime = Long.signum(received.nanos - that.received.nanos);
            return byTime != 0 ? byTime : Long.compare(serial, that.serial);
        }
    }

    private final DatagramChannel channel;
    private final InetSocketAddress address;
    private final Handler handler;
    private final DelayQueue<Waiting> waiting = new DelayQueue<>();
    private final SenderBudgets budgets = new SenderBudgets();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final AtomicLong received = new AtomicLong();
    private final AtomicLong malformed = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private final AtomicLong late = new AtomicLong();
    private final Thread receiver;
    private final Thread dispatcher;

    public OscServer(InetSocketAddress wanted, Handler handler) {
        this.handler = handler;
        channel = UdpChannels.bound(wanted);
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER);
            address = (InetSocketAddress) channel.getLocalAddress();
        } catch (IOException e) {
            UdpChannels.close(channel);
            throw new TwiddleException("Cannot listen for OSC: " + e.getMessage() + ".", e);
        }
        receiver = Thread.ofPlatform().name("twiddle-osc-in").daemon().start(this::receive);
        dispatcher = Thread.ofPlatform().name("twiddle-osc-dispatch").daemon().start(this::dispatch);
    }

    public InetSocketAddress address() {
        return address;
    }

    public Map<Object, Object> status() {
        return Plain.map(
                "port",
                address.getPort(),
                "received",
                received.get(),
                "malformed",
                malformed.get(),
                "dropped",
                dropped.get(),
                "refused",
                refused.get(),
                "late",
                late.get());
    }

    private void receive() {
        ByteBuffer packet = ByteBuffer.allocateDirect(MAX_PACKET);
        while (channel.isOpen()) {
            try {
                SocketAddress sender = channel.receive(packet.clear());
                if (budgets.allows(sender)) take(packet.flip(), sender);
                else drop(TOO_MUCH);
            } catch (IOException _) {
                // Closed, or an answer of ours has bounced.
            }
        }
    }

    private void take(ByteBuffer packet, SocketAddress sender) {
        List<OscPackets.Tagged> messages = OscPackets.read(packet).orElse(null);
        int taken = budgets.spend(sender, messages == null ? 0 : messages.size(), packet.limit());
        if (messages == null) {
            malformed.incrementAndGet();
            sayOnce("A malformed OSC packet came. (status) counts them.");
            return;
        }
        if (taken < messages.size()) drop(TOO_MUCH);
        long nanos = System.nanoTime();
        Instant now = Instant.now();
        for (OscPackets.Tagged tagged : messages.subList(0, taken)) {
            long ahead = nanosAhead(tagged.timeTag(), now);
            if (ahead < -LATE_NANOS) late.incrementAndGet();
            long serial = received.incrementAndGet();
            if (ahead > TimeUnit.SECONDS.toNanos(MAX_SECONDS_AHEAD))
                drop("An OSC time tag lay over " + MAX_SECONDS_AHEAD + " s ahead. Is the sender's clock right?");
            else if (waiting.size() >= MAX_WAITING)
                drop("Too many OSC messages are waiting, and the rest are dropped.");
            else waiting.add(new Waiting(new Received(tagged.message(), nanos + Math.max(0, ahead), sender), serial));
        }
    }

    /** The difference wraps round, as the tags themselves do in 2036. */
    private static long nanosAhead(long timeTag, Instant now) {
        if (timeTag == OscPackets.NOW) return 0;
        long nowTag =
                (now.getEpochSecond() + SECONDS_FROM_1900_TO_1970) << 32 | ((long) now.getNano() << 32) / 1_000_000_000;
        return (long) ((timeTag - nowTag) * 1e9 / 0x1p32);
    }

    private void dispatch() {
        try {
            while (channel.isOpen()) handle(waiting.take().received);
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    private void handle(Received next) {
        try {
            if (!handler.handle(next, this))
                drop("More OSC is due at once than twiddle takes, and the rest is dropped.");
        } catch (RuntimeException e) {
            refused.incrementAndGet();
            sayOnce("OSC " + next.message.address() + ": " + TwiddleException.describe(e));
        }
    }

    private void drop(String why) {
        dropped.incrementAndGet();
        sayOnce(why);
    }

    /** The text may hold a sender's, which must not steer a terminal. */
    public void sayOnce(String text) {
        if (channel.isOpen() && said.size() < MAX_NOTICES && said.add(text))
            Notices.say(text.replaceAll("\\p{Cc}", " "));
    }

    public void reply(Received to, OscMessage answer) {
        UdpChannels.send(channel, answer.bytes(), to.sender);
    }

    /** The port is free when this returns. */
    @Override
    public void close() {
        UdpChannels.close(channel);
        dispatcher.interrupt();
        try {
            receiver.join();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
