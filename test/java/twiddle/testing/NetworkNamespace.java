package twiddle.testing;

import java.io.UncheckedIOException;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;

/** Runs a command where it has a loopback device, with multicast, and no other network. */
public final class NetworkNamespace {
    private static final String SET_UP =
            "ip link set lo up multicast on && ip route add 224.0.0.0/4 dev lo && exec \"$@\"";

    private NetworkNamespace() {}

    public static ProcessBuilder around(ProcessBuilder command) {
        // Root needs no user namespace, in which it would lose real-time priority.
        String flags = System.getProperty("user.name").equals("root") ? "-n" : "-rn";
        command.command().addAll(0, List.of("unshare", flags, "sh", "-c", SET_UP, "sh"));
        command.environment().merge("PATH", ":/usr/sbin:/sbin", String::concat);
        return command;
    }

    /** For what must never run outside one. */
    public static void requireInside() {
        try {
            List<String> devices = NetworkInterface.networkInterfaces()
                    .map(NetworkInterface::getName)
                    .toList();
            if (!devices.equals(List.of("lo")))
                throw new AssertionError("Not in a network namespace of its own: " + devices);
        } catch (SocketException e) {
            throw new UncheckedIOException(e);
        }
    }
}
