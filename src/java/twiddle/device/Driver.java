package twiddle.device;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.StringConstants;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;

/**
 * A {@link Client} playing on a device, with the MIDI ports connected to it. Any thread but the audio thread may call
 * it. After {@link #open}, {@link Client#prepare} runs on a thread of the driver's, and the methods about ports and
 * {@link #close} wait for it; the others never wait.
 */
public final class Driver implements AutoCloseable {
    /** The devices, in the order they are tried. */
    public static final List<String> NAMES = List.of("jack", "system", "silent");

    static final String AUDIO_THREAD = "twiddle-audio";
    private static final long TEND_NANOS = 50_000_000;

    private final String name;
    private final PeriodProcessor periods;
    private final Device device;
    private final SystemMidi systemMidi;
    private final Loop tender;
    private volatile String description;
    private volatile DeviceWishes wishes = DeviceWishes.NONE;
    private DeviceWishes granted = DeviceWishes.NONE;
    private String lastTrouble = "";
    private boolean closed;

    /** Starts calling the client, on the named device or, for null, on the first that works. */
    public static Driver open(@Nullable String choice, Client client) {
        if (choice != null) requireKnown(choice);
        Collector.warnOnceUnlessZgc();
        StringConstants.prepareJdk();
        StringConstants.prepare(
                client.getClass(),
                PeriodProcessor.class,
                Loop.class,
                SilentDevice.class,
                SystemDevice.class,
                Jack.class,
                JackCallback.class,
                JackTransport.class,
                JackLatency.class);
        PeriodProcessor periods = new PeriodProcessor(client);
        if (choice != null) return new Driver(choice, periods);
        for (String name : NAMES.subList(0, NAMES.size() - 1)) {
            try {
                return new Driver(name, periods);
            } catch (ServerCalls.Unanswered e) {
                Notices.say(TwiddleException.describe(e));
            } catch (TwiddleException _) {
                // The next device may work. A user who asks for this device by name is given the reason that it
                // failed.
            }
        }
        return new Driver(NAMES.getLast(), periods);
    }

    public static void requireKnown(String choice) {
        if (!NAMES.contains(choice)) throw Plain.expected("The device", "jack, system or silent", choice);
    }

    private Driver(String name, PeriodProcessor periods) {
        this.name = name;
        this.periods = periods;
        device = switch (name) {
            case "jack" -> new JackDevice(periods);
            case "system" -> new SystemDevice(periods);
            default -> new SilentDevice(periods, SilentDevice.SAMPLE_RATE, SilentDevice.FRAMES);
        };
        description = device.description();
        systemMidi = new SystemMidi(periods);
        tender = new Loop("twiddle-device", () -> {
            tend();
            LockSupport.parkNanos(TEND_NANOS);
        });
    }

    /** One of {@link #NAMES}. */
    public String name() {
        return name;
    }

    /** For a banner: "JACK (as twiddle), 48000 Hz, 128 frames". */
    public String description() {
        return description;
    }

    public int sampleRate() {
        return periods.sampleRate();
    }

    /** The longest period that the client has been prepared for. */
    public int maxFrames() {
        return periods.maxFrames();
    }

    public Stats stats() {
        return periods.timer.stats();
    }

    /** In no order. */
    public List<Overrun> latestOverruns() {
        return periods.timer.latestOverruns();
    }

    /** Connects the sound card's input. Until then the periods' inputs hold only what a user patches in. */
    public synchronized void openInput() {
        requireOpen();
        device.openInput();
    }

    public synchronized MidiPorts midiPorts() {
        requireOpen();
        return device.midiPorts().and(systemMidi.ports());
    }

    /** Listens to the port with this name, or the only one with this in its name. Returns its whole name. */
    public synchronized String connectMidiIn(String wanted) {
        String port = midiPorts().input(wanted);
        if (device.midiPorts().inputs().contains(port)) device.connectMidiIn(port);
        else systemMidi.connectIn(port);
        return port;
    }

    /** Sends the client's MIDI to a port, named as for {@link #connectMidiIn}. Returns its whole name. */
    public synchronized String connectMidiOut(String wanted) {
        String port = midiPorts().output(wanted);
        if (device.midiPorts().outputs().contains(port)) device.connectMidiOut(port);
        else systemMidi.connectOut(port);
        return port;
    }

    /** Does not wait: the wishes are granted within a moment, or by {@link #grantWishes}. */
    public void wish(DeviceWishes wanted) {
        wishes = wanted;
    }

    public synchronized void grantWishes() {
        DeviceWishes wanted = wishes;
        if (closed || wanted.equals(granted)) return;
        granted = wanted;
        device.grant(wanted);
    }

    /** Starts or stops JACK's transport. */
    public synchronized void roll(boolean on) {
        requireOpen();
        device.roll(on);
    }

    /** Moves JACK's transport. */
    public synchronized void locate(long frame) {
        requireOpen();
        device.locate(frame);
    }

    private void requireOpen() {
        if (closed) throw new TwiddleException("The sound device has been closed.");
    }

    private synchronized void tend() {
        if (closed) return;
        try {
            periods.reportFailure();
            device.tend();
            grantWishes();
        } catch (RuntimeException e) {
            String trouble = TwiddleException.describe(e);
            if (!trouble.equals(lastTrouble)) Notices.say("Cannot follow the sound device: " + trouble);
            lastTrouble = trouble;
        }
        description = device.description();
    }

    /** When this returns, the client is not being called and never will be. */
    @Override
    public void close() {
        tender.close();
        synchronized (this) {
            if (closed) return;
            closed = true;
            device.close();
            systemMidi.close();
        }
    }
}
