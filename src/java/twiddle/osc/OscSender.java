package twiddle.osc;

import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import twiddle.base.Limit;
import twiddle.base.StringConstants;
import twiddle.data.Plain;
import twiddle.ffm.Futex;

/** Sends packets from the audio thread, each at its time, on a thread of its own. */
public final class OscSender implements AutoCloseable {
    @Limit("OSC messages from patterns that are waiting to be sent; more are dropped and counted")
    static final int MAX_WAITING = 4096;

    private final InetSocketAddress to;
    private final DatagramChannel channel;
    private final byte[][] packets = new byte[MAX_WAITING][];
    private final long[] times = new long[MAX_WAITING];
    private final Futex news = new Futex();
    private final AtomicLong dropped = new AtomicLong();
    private volatile long written;
    private volatile long read;

    public OscSender(InetSocketAddress to) {
        this.to = to;
        channel = to.getAddress().isLoopbackAddress()
                ? UdpChannels.bound(new InetSocketAddress(to.getAddress(), 0))
                : UdpChannels.open(to);
        StringConstants.prepare(OscSender.class, Futex.class);
        Thread.ofPlatform().name("twiddle-osc-out").daemon().start(this::run);
    }

    /** Audio thread: a packet that will not be changed, for a {@link System#nanoTime} no earlier than the last. */
    public void offer(byte[] packet, long nanos) {
        long count = written;
        if (count - read == MAX_WAITING) {
            dropped.incrementAndGet();
            return;
        }
        packets[(int) (count % MAX_WAITING)] = packet;
        times[(int) (count % MAX_WAITING)] = nanos;
        written = count + 1;
        news.signal();
    }

    private void run() {
        for (int seen = news.count(); channel.isOpen(); seen = news.count()) {
            long count = read;
            int place = (int) (count % MAX_WAITING);
            long due = count == written ? Futex.NO_DEADLINE : times[place];
            if (due > System.nanoTime()) {
                news.await(seen, due);
            } else {
                if (!UdpChannels.send(channel, packets[place], to)) dropped.incrementAndGet();
                read = count + 1;
            }
        }
    }

    public Map<Object, Object> status() {
        return Plain.map("host", to.getHostString(), "port", to.getPort(), "dropped", dropped.get());
    }

    @Override
    public void close() {
        UdpChannels.close(channel);
        news.signal();
    }
}
