package twiddle.device;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.Native;
import twiddle.ffm.Upcalls;

/** JACK's process callback: copies between the ports and the current period, or plays silence while it has no {@link PeriodProcessor}. */
final class JackCallback {
    // jack_midi_event_t: uint32 time, size_t size, uint8 *buffer
    private static final int EVENT_SIZE = 8;
    private static final int EVENT_BUFFER = 16;
    private static final int EVENT_BYTES = 24;
    private static final long POLL_NANOS = 200_000;

    /** The {@code jack_port_t} pointers. */
    @SuppressWarnings("ArrayRecordComponent") // never compared; a list would box on the audio thread
    record Ports(long[] inputs, long[] outputs, long midiIn, long midiOut) {}

    @SuppressWarnings("ArrayRecordComponent")
    record ExtraPorts(ExtraOutput source, long[] ports) {}

    private static final FunctionDescriptor CALLBACK = FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG);

    private final Ports ports;
    private final JackTransport transport;
    private final JackLatency latency;
    private final MemorySegment freewheeling;
    private final MemorySegment timebaseStub;
    private final MemorySegment latencyStub;
    private final MemorySegment portGetBuffer;
    private final MemorySegment midiGetEventCount;
    private final MemorySegment midiEventGet;
    private final MemorySegment midiClearBuffer;
    private final MemorySegment midiEventReserve;
    private final MemorySegment memset = Native.libc().findOrThrow("memset");
    private final MemorySegment stub;
    private final long event;
    private final long client;
    private final MemorySegment lastFrameTime;
    private int nextTime;
    private final byte[] message = new byte[MidiBuffer.MAX_BYTES];
    private volatile @Nullable PeriodProcessor periods;
    private volatile ExtraPorts[] extras = {};
    private volatile boolean running;
    private volatile long calls;

    JackCallback(Jack jack, long client, Ports ports, JackLatency latency, Arena arena) {
        this.client = client;
        lastFrameTime = jack.function("jack_last_frame_time");
        this.ports = ports;
        this.latency = latency;
        transport = new JackTransport(jack, client, arena);
        freewheeling = arena.allocate(JAVA_INT);
        portGetBuffer = jack.function("jack_port_get_buffer");
        midiGetEventCount = jack.function("jack_midi_get_event_count");
        midiEventGet = jack.function("jack_midi_event_get");
        midiClearBuffer = jack.function("jack_midi_clear_buffer");
        midiEventReserve = jack.function("jack_midi_event_reserve");
        event = arena.allocate(EVENT_BYTES, Long.BYTES).address();
        stub = stub("process", arena);
        timebaseStub = stub("describePosition", arena);
        latencyStub = stub("recomputeLatency", arena);
    }

    private MemorySegment stub(String method, Arena arena) {
        try {
            return Upcalls.stub(MethodHandles.lookup().bind(this, method, CALLBACK.toMethodType()), CALLBACK, 0, arena);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The C function {@code int (uint32_t frames, int64_t called)}. */
    long address() {
        return stub.address();
    }

    /** Gives the timebase callback, which is about to be registered. */
    long becomeTimebaseMaster() {
        transport.becomeMaster();
        return timebaseStub.address();
    }

    long latencyAddress() {
        return latencyStub.address();
    }

    /** Of an int that is not 0 while the server freewheels. */
    long freewheelingAddress() {
        return freewheeling.address();
    }

    /** When this returns, the audio thread has let go of the earlier ones. */
    void sendExtras(Collection<ExtraPorts> all) {
        extras = all.toArray(ExtraPorts[]::new);
        for (long seen = calls; running && calls == seen; ) LockSupport.parkNanos(POLL_NANOS);
    }

    /** Runs the whole path, from C and back, before the client is active. */
    void rehearse(int sampleRate, int frames) {
        playFrom(PeriodProcessor.rehearsal(sampleRate, frames));
        MidiBuffer scratch = new MidiBuffer();
        MEMORY.set(JAVA_LONG, event + EVENT_SIZE, 1);
        MEMORY.set(JAVA_LONG, event + EVENT_BUFFER, event);
        for (int i = 0; i < PeriodProcessor.REHEARSALS; i++) {
            Jack.call(stub, frames, System.nanoTime(), 0, 0, 0);
            takeEvent(scratch, frames);
            putMessage(scratch, 0, event);
        }
        transport.rehearse(timebaseStub);
        pause();
    }

    void playFrom(PeriodProcessor source) {
        periods = source;
    }

    /** Plays silence from now on, and waits for the period in progress. */
    void pause() {
        periods = null;
        while (running) LockSupport.parkNanos(POLL_NANOS);
    }

    @SuppressWarnings("UnusedMethod") // reached through a method handle
    private int process(int frames, long called) {
        if (frames == 0) return 0; // only attaching the thread
        running = true;
        long count = calls + 1;
        calls = count;
        try {
            PeriodProcessor source = periods;
            if (source != null && frames <= source.maxFrames()) play(source, frames, called);
            else silence(frames);
        } finally {
            running = false;
        }
        return 0;
    }

    @SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // reached through a method handle
    private int describePosition(int unused, long position) {
        transport.describe(position);
        return 0;
    }

    @SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // reached through a method handle
    private int recomputeLatency(int mode, long unused) {
        latency.recompute(mode);
        return 0;
    }

    private void play(PeriodProcessor source, int frames, long called) {
        Period period = source.begin(frames, called);
        for (int channel = 0; channel < Period.CHANNELS; channel++) {
            long buffer = buffer(ports.inputs[channel], frames);
            if (buffer != 0) MemorySegment.copy(MEMORY, JAVA_FLOAT, buffer, period.inputs[channel], 0, frames);
        }
        readMidi(period.midiIn, frames);
        transport.read(period.transport, source.sampleRate());
        int time = (int) Jack.call(lastFrameTime, client, 0, 0, 0, 0);
        period.missedFrames = time - nextTime;
        nextTime = time + frames;
        period.outputLatency = latency.downstream();
        period.freewheeling = MEMORY.get(JAVA_INT, freewheeling.address()) != 0;
        source.process();
        transport.played(period.transport);
        write(period.outputs, ports.outputs, frames);
        for (ExtraPorts extra : extras) {
            int length = Math.min(frames, ExtraOutput.MAX_FRAMES);
            write(extra.source.channels, extra.ports, length);
            for (float[] channel : extra.source.channels) Arrays.fill(channel, 0, length, 0);
        }
        writeMidi(period.midiOut, frames);
        source.end();
    }

    private void write(float[][] channels, long[] to, int frames) {
        for (int channel = 0; channel < Period.CHANNELS; channel++) {
            long buffer = buffer(to[channel], frames);
            if (buffer != 0) MemorySegment.copy(channels[channel], 0, MEMORY, JAVA_FLOAT, buffer, frames);
        }
    }

    private void silence(int frames) {
        silence(ports.outputs, frames);
        for (ExtraPorts extra : extras) silence(extra.ports, frames);
        clearedMidiOut(frames);
    }

    private void silence(long[] outputs, int frames) {
        for (long port : outputs) {
            long buffer = buffer(port, frames);
            if (buffer != 0) Jack.call(memset, buffer, 0, (long) frames * Float.BYTES, 0, 0);
        }
    }

    private void readMidi(MidiBuffer into, int frames) {
        long buffer = buffer(ports.midiIn, frames);
        int count = buffer == 0 ? 0 : (int) Jack.call(midiGetEventCount, buffer, 0, 0, 0, 0);
        for (int i = 0; i < count; i++) {
            if ((int) Jack.call(midiEventGet, event, buffer, i, 0, 0) == 0) takeEvent(into, frames);
        }
    }

    private void takeEvent(MidiBuffer into, int frames) {
        long size = MEMORY.get(JAVA_LONG, event + EVENT_SIZE);
        if (size < 1 || size > message.length) return;
        MemorySegment.copy(MEMORY, JAVA_BYTE, MEMORY.get(JAVA_LONG, event + EVENT_BUFFER), message, 0, (int) size);
        into.add(Math.clamp(MEMORY.get(JAVA_INT, event), 0, frames - 1), message, (int) size);
    }

    private void writeMidi(MidiBuffer from, int frames) {
        long buffer = clearedMidiOut(frames);
        for (int i = 0; buffer != 0 && i < from.size(); i++) {
            long room = Jack.call(
                    midiEventReserve, buffer, Math.clamp(from.offset(i), 0, frames - 1), from.length(i), 0, 0);
            if (room != 0) putMessage(from, i, room);
        }
    }

    private static void putMessage(MidiBuffer from, int index, long address) {
        MemorySegment.copy(from.data(), from.start(index), MEMORY, JAVA_BYTE, address, from.length(index));
    }

    private long clearedMidiOut(int frames) {
        long buffer = buffer(ports.midiOut, frames);
        if (buffer != 0) Jack.call(midiClearBuffer, buffer, 0, 0, 0, 0);
        return buffer;
    }

    private long buffer(long port, int frames) {
        return Jack.call(portGetBuffer, port, frames, 0, 0, 0);
    }
}
