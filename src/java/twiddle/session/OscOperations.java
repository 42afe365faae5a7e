package twiddle.session;

import java.net.InetSocketAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.osc.OscSender;
import twiddle.osc.OscServer;
import twiddle.osc.UdpChannels;

/** OSC: a server whose messages set parameters and play notes, and where the patterns' messages go. */
public final class OscOperations implements AutoCloseable {
    /** SuperDirt's, which is where Tidal sends. */
    private static final int USUAL_PORT = 57120;

    private static final int MAX_PORT = 65_535;

    private final SetEditor setEditor;
    private final LivePlayer player;
    private final LearnAndCaptureOperations learning;
    private volatile @Nullable OscServer server;

    OscOperations(SetEditor setEditor, LivePlayer player, LearnAndCaptureOperations learning) {
        this.setEditor = setEditor;
        this.player = player;
        this.learning = learning;
    }

    /** Listens, in place of any earlier server, and gives the port. If it cannot, the earlier one goes on. */
    public Map<Object, Object> start(@Nullable Object given) {
        Options options = new Options(given, "the options of osc-start", "port", "host");
        InetSocketAddress address = UdpChannels.address(options, options.integer("port", USUAL_PORT, 0, MAX_PORT));
        player.open();
        return setEditor.changeThread.call(() -> {
            OscServer old = server;
            OscServer now = old != null && old.address().equals(address) ? old : replace(old, address);
            if (!address.getAddress().isLoopbackAddress())
                Notices.say(
                        "Anybody who can reach " + address.getHostString() + " can now play notes and set parameters.");
            return Plain.map("port", now.address().getPort());
        });
    }

    private OscServer replace(@Nullable OscServer old, InetSocketAddress address) {
        if (old != null && old.address().getPort() == address.getPort()) {
            stop();
            try {
                return replace(null, address);
            } catch (TwiddleException e) {
                replace(null, old.address());
                throw e;
            }
        }
        OscServer next = new OscServer(address, new OscInput(player, learning));
        stop();
        server = next;
        return next;
    }

    public void stop() {
        setEditor.changeThread.run(() -> {
            OscServer old = server;
            server = null;
            if (old != null) old.close();
        });
    }

    /** Sends the patterns' OSC to a :port and perhaps a :host or, with null, nowhere. */
    public void sendTo(@Nullable Object given) {
        Options options = new Options(given, "the options of osc-out", "port", "host");
        OscSender sender = given == null
                ? null
                : new OscSender(UdpChannels.address(
                        options, (int) Plain.integer(options.require("port"), ":port", 1, MAX_PORT)));
        setEditor.changeThread.run(() -> player.sendOscThrough(sender));
    }

    Map<Object, Object> status() {
        OscServer now = server;
        return Plain.map(
                "osc",
                now == null ? null : now.status(),
                "osc-out",
                player.oscSender().map(OscSender::status).orElse(null));
    }

    @Override
    public void close() {
        stop();
    }
}
