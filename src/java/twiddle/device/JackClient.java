package twiddle.device;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import twiddle.base.TwiddleException;

/** One connection to a JACK server, with its ports. It is active, and silent until its callback has a {@link PeriodProcessor}. */
final class JackClient implements AutoCloseable {
    private static final int EEXIST = 17;

    private final Jack jack;
    private final long client;
    private final Arena arena = Arena.ofShared();
    private final MemorySegment shutdowns = arena.allocate(JAVA_INT);
    private final MemorySegment xruns = arena.allocate(JAVA_INT);
    private final String name;
    private final JackCallback callback;
    private final JackLatency latency;
    private final Map<ExtraOutput, JackCallback.ExtraPorts> extras = new LinkedHashMap<>();
    private boolean timebaseMaster;
    private int xrunsTaken;

    /** Empty if no server is running. It never starts one. */
    static Optional<JackClient> open(Jack jack) {
        return jack.server.call(() -> connectTo(jack), late -> late.ifPresent(JackClient::release));
    }

    private static Optional<JackClient> connectTo(Jack jack) {
        long client;
        try (Arena text = Arena.ofConfined()) {
            long status = text.allocate(JAVA_INT).address();
            client =
                    jack.call("jack_client_open", text.allocateFrom("twiddle").address(), Jack.NO_START_SERVER, status);
        }
        if (client == 0) return Optional.empty();
        try {
            return Optional.of(new JackClient(jack, client));
        } catch (RuntimeException e) {
            jack.call("jack_client_close", client);
            throw e;
        }
    }

    private JackClient(Jack jack, long client) {
        this.jack = jack;
        this.client = client;
        name = MEMORY.getString(jack.call("jack_get_client_name", client));
        long[] outputs = {
            register("out_1", Jack.AUDIO, Jack.PORT_IS_OUTPUT), register("out_2", Jack.AUDIO, Jack.PORT_IS_OUTPUT)
        };
        long[] inputs = {
            register("in_1", Jack.AUDIO, Jack.PORT_IS_INPUT), register("in_2", Jack.AUDIO, Jack.PORT_IS_INPUT)
        };
        long midiIn = register("midi_in", Jack.MIDI, Jack.PORT_IS_INPUT);
        long midiOut = register("midi_out", Jack.MIDI, Jack.PORT_IS_OUTPUT);
        JackCallback.Ports ports = new JackCallback.Ports(inputs, outputs, midiIn, midiOut);
        latency = new JackLatency(jack, ports, arena);
        callback = new JackCallback(jack, client, ports, latency, arena);
        callback.rehearse(sampleRate(), frames());
        jack.call("jack_on_shutdown", client, jack.helper("twiddle_jack_count"), shutdowns.address());
        require("jack_set_xrun_callback", client, jack.helper("twiddle_jack_count"), xruns.address());
        require("jack_set_thread_init_callback", client, jack.helper("twiddle_jack_attach"), callback.address());
        require("jack_set_process_callback", client, jack.helper("twiddle_jack_process"), callback.address());
        require(
                "jack_set_freewheel_callback",
                client,
                jack.helper("twiddle_jack_store"),
                callback.freewheelingAddress());
        require("jack_set_latency_callback", client, jack.helper("twiddle_jack_latency"), callback.latencyAddress());
        require("jack_activate", client);
    }

    JackCallback callback() {
        return callback;
    }

    int sampleRate() {
        return (int) jack.call("jack_get_sample_rate", client);
    }

    int frames() {
        return (int) jack.call("jack_get_buffer_size", client);
    }

    void grant(DeviceWishes wishes) {
        jack.server.run(() -> {
            if (wishes.timebaseMaster() && !timebaseMaster)
                require(
                        "jack_set_timebase_callback",
                        client,
                        0,
                        jack.helper("twiddle_jack_timebase"),
                        callback.becomeTimebaseMaster());
            if (!wishes.timebaseMaster() && timebaseMaster) jack.call("jack_release_timebase", client);
            timebaseMaster = wishes.timebaseMaster();
            boolean newPorts = !extras.keySet().containsAll(wishes.outputs());
            dropExtrasBut(wishes.outputs());
            wishes.outputs().forEach(this::addExtra);
            if (latency.set(wishes.latency()) || newPorts) jack.call("jack_recompute_total_latencies", client);
        });
    }

    private void addExtra(ExtraOutput output) {
        if (extras.containsKey(output)) return;
        long[] ports = new long[Period.CHANNELS];
        try {
            Arrays.setAll(ports, channel -> register(output.portName(channel), Jack.AUDIO, Jack.PORT_IS_OUTPUT));
        } catch (TwiddleException e) {
            unregister(ports);
            throw e;
        }
        Arrays.stream(ports).forEach(latency::addOutput);
        extras.put(output, new JackCallback.ExtraPorts(output, ports));
        callback.sendExtras(extras.values());
    }

    private void dropExtrasBut(List<ExtraOutput> kept) {
        List<JackCallback.ExtraPorts> before = new ArrayList<>(extras.values());
        if (!extras.keySet().retainAll(kept)) return;
        callback.sendExtras(extras.values());
        before.stream().filter(extra -> !kept.contains(extra.source())).forEach(extra -> unregister(extra.ports()));
    }

    private void unregister(long[] ports) {
        for (long port : ports) {
            latency.removeOutput(port);
            if (port != 0) jack.call("jack_port_unregister", client, port);
        }
    }

    void readLatency() {
        latency.readDownstream();
    }

    void roll(boolean on) {
        jack.call(on ? "jack_transport_start" : "jack_transport_stop", client);
    }

    void locate(long frame) {
        require("jack_transport_locate", client, frame);
    }

    /** Whether the server has gone, or has dropped this client. Then only {@link #close} may be called. */
    boolean isLost() {
        return shutdowns.get(JAVA_INT, 0) != 0;
    }

    /** How many xruns the server has reported since the last call. */
    int takeXruns() {
        int before = xrunsTaken;
        xrunsTaken = xruns.get(JAVA_INT, 0);
        return xrunsTaken - before;
    }

    /** "twiddle", or a name such as "twiddle-01" if that was taken. */
    String name() {
        return name;
    }

    /** The full name of one of our ports. */
    String own(String port) {
        return name + ":" + port;
    }

    /** Other clients' ports of a type, that have all the flags. */
    List<String> ports(String type, int flags) {
        List<String> names = new ArrayList<>();
        try (Arena text = Arena.ofConfined()) {
            long list = jack.call(
                    "jack_get_ports", client, 0, text.allocateFrom(type).address(), flags);
            if (list == 0) return names;
            for (long at = list; MEMORY.get(JAVA_LONG, at) != 0; at += Long.BYTES) {
                names.add(MEMORY.getString(MEMORY.get(JAVA_LONG, at)));
            }
            jack.call("jack_free", list);
        }
        names.removeIf(port -> port.startsWith(own("")));
        return names;
    }

    /** Whether the ports are connected afterwards. */
    boolean connect(String source, String destination) {
        return jack.server.call(() -> join(source, destination), _ -> {});
    }

    private boolean join(String source, String destination) {
        try (Arena text = Arena.ofConfined()) {
            long from = text.allocateFrom(source).address();
            int result = (int) jack.call(
                    "jack_connect", client, from, text.allocateFrom(destination).address());
            return result == 0 || result == EEXIST;
        }
    }

    private long register(String port, String type, int flags) {
        long named = arena.allocateFrom(port).address();
        long handle = jack.call(
                "jack_port_register", client, named, arena.allocateFrom(type).address(), flags, 0);
        if (handle == 0) throw new TwiddleException("The JACK server has no room for the port " + port + ".");
        return handle;
    }

    private void require(String function, long... arguments) {
        int result = (int) jack.call(function, arguments);
        if (result != 0) throw new TwiddleException("The JACK server refused " + function + " (" + result + ").");
    }

    @Override
    public void close() {
        callback.pause();
        jack.server.close(this::release);
    }

    private void release() {
        jack.call("jack_client_close", client);
        arena.close();
    }
}
