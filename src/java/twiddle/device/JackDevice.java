package twiddle.device;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** Plays through JACK, following the server's rate and period. While there is no server, the silent clock stands in. */
final class JackDevice implements Device {
    private static final long RETRY_NANOS = 500_000_000;

    private final Jack jack = new Jack();
    private final JackPatch patch = new JackPatch();
    private final PeriodProcessor periods;
    private @Nullable JackClient client;
    private @Nullable SilentDevice standIn;
    private DeviceWishes wishes = DeviceWishes.NONE;
    private boolean granted = true;
    private int frames;
    private long lastTry;

    JackDevice(PeriodProcessor periods) {
        this.periods = periods;
        playThrough(JackClient.open(jack)
                .orElseThrow(() -> new TwiddleException("No JACK server is running, and twiddle never starts one.")));
    }

    private void playThrough(JackClient opened) {
        try {
            patch.restore(opened);
            stopStandIn();
            follow(opened);
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
        opened.takeXruns(); // those of joining the graph, before there was anything to hear
        client = opened;
        granted = wishes.equals(DeviceWishes.NONE);
    }

    private void follow(JackClient followed) {
        int rate = followed.sampleRate();
        frames = followed.frames();
        if (rate != periods.sampleRate() || frames > periods.maxFrames()) {
            followed.callback().pause();
            periods.prepare(rate, frames);
        }
        followed.callback().playFrom(periods);
    }

    @Override
    public void tend() {
        JackClient current = client;
        if (current == null) {
            tryToResume();
        } else if (current.isLost()) {
            client = null;
            current.callback().pause();
            startStandIn();
            Notices.say("The JACK server has gone. The set plays on unheard, and will be back when a server is.");
            current.close();
        } else {
            periods.timer.addXruns(current.takeXruns());
            patch.connectAwaited(current);
            current.readLatency();
            if (!granted) grant(wishes);
            if (current.frames() != frames || current.sampleRate() != periods.sampleRate()) {
                follow(current);
                Notices.say("JACK has changed to " + format() + ".");
            }
        }
    }

    private void tryToResume() {
        if (System.nanoTime() - lastTry < RETRY_NANOS) return;
        lastTry = System.nanoTime();
        try {
            JackClient.open(jack).ifPresent(this::playThrough);
        } finally {
            if (client == null) startStandIn();
        }
        if (client != null) Notices.say("JACK is back, at " + format() + ".");
    }

    private void startStandIn() {
        if (standIn != null) return;
        standIn = new SilentDevice(periods, periods.sampleRate(), periods.maxFrames());
        lastTry = System.nanoTime();
    }

    private void stopStandIn() {
        if (standIn != null) standIn.close();
        standIn = null;
    }

    private String format() {
        return periods.sampleRate() + " Hz, " + frames + " frames";
    }

    @Override
    public String description() {
        return client == null ? "JACK (waiting for a server)" : "JACK (as " + client.name() + "), " + format();
    }

    @Override
    public void grant(DeviceWishes wanted) {
        wishes = wanted;
        granted = true;
        if (client != null && !client.isLost()) client.grant(wanted);
    }

    @Override
    public void roll(boolean on) {
        connected().roll(on);
    }

    @Override
    public void locate(long frame) {
        connected().locate(frame);
    }

    private JackClient connected() {
        if (client == null || client.isLost())
            throw new TwiddleException("The JACK server has gone, and its transport with it.");
        return client;
    }

    @Override
    public void openInput() {
        if (patch.wantCapture() && client != null && !client.isLost()) patch.connectCapture(client);
    }

    @Override
    public MidiPorts midiPorts() {
        return client == null || client.isLost() ? MidiPorts.NONE : JackPatch.midiPorts(client);
    }

    @Override
    public void connectMidiIn(String port) {
        patch.connectMidiIn(Objects.requireNonNull(client), port);
    }

    @Override
    public void connectMidiOut(String port) {
        patch.connectMidiOut(Objects.requireNonNull(client), port);
    }

    @Override
    public void close() {
        stopStandIn();
        if (client != null) client.close();
        client = null;
    }
}
