package twiddle.osc;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.data.Plain;

/** Opens UDP sockets with errors that a user can act on. */
public final class UdpChannels {
    private UdpChannels() {}

    /** From the options :host, which is this machine's loopback unless given, and :port. */
    public static InetSocketAddress address(Options options, int port) {
        String host = options.string("host").orElse("127.0.0.1");
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) throw new TwiddleException("There is no host called " + Plain.show(host) + ".");
        return address;
    }

    /** For the same kind of address. It is bound when it first sends. */
    static DatagramChannel open(InetSocketAddress like) {
        try {
            return DatagramChannel.open(
                    like.getAddress() instanceof Inet6Address
                            ? StandardProtocolFamily.INET6
                            : StandardProtocolFamily.INET);
        } catch (IOException | UnsupportedOperationException e) {
            throw new TwiddleException(
                    "Cannot open a socket for " + like.getHostString() + ": " + e.getMessage() + ".", e);
        }
    }

    static DatagramChannel bound(InetSocketAddress address) {
        DatagramChannel channel = open(address);
        try {
            return channel.bind(address);
        } catch (IOException e) {
            close(channel);
            throw new TwiddleException(
                    "Cannot listen for OSC on " + address.getHostString() + ":" + address.getPort() + ": "
                            + e.getMessage() + ". If SuperCollider has the port, quit it, or give another :port.",
                    e);
        }
    }

    /** False if it was not sent. */
    static boolean send(DatagramChannel channel, byte[] packet, SocketAddress to) {
        try {
            return channel.send(ByteBuffer.wrap(packet), to) > 0;
        } catch (IOException _) {
            return false;
        }
    }

    static void close(DatagramChannel channel) {
        try {
            channel.close();
        } catch (IOException _) {
            // It holds nothing that could be lost.
        }
    }
}
