package twiddle.isolation.blocks;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.List;
import twiddle.ffm.Futex;
import twiddle.processor.Block;
import twiddle.processor.Bus;
import twiddle.processor.Layout;
import twiddle.processor.Setup;
import twiddle.processor.Transport;

/**
 * The memory through which the blocks of one activation cross. The caller fills in a request and signals it; the server
 * fills in the answer and signals that. So the answer is there when both counts are equal.
 *
 * <pre>
 *   0 int requests | 4 int caller's priority | 8 long gates open | 16 int first frame | 20 int frames | 24 int parts
 *  32 long deadline
 *  64 int answers | 68 int whether the processor defers events
 * 128 the parts of the split block, in a row | the emitted events | each input channel | each output channel
 *
 * a part:  0 int frames | 4 int flags | 8 int numerator | 12 int denominator | 16 long frame
 *         24 long continuous frame | 32 double tempo | 40 double position | 48 double bar start
 *         56 double loop start | 64 double loop end | 72 its events
 * </pre>
 *
 * Events are laid out by {@link SharedEvents}. A sample is at the same index as in the caller's buffers.
 * native/wrapper/shared_block.h has the same layout, and a test compares the two.
 */
public final class SharedBlock {
    private static final long REQUESTS = 0;
    static final long PRIORITY = 4;
    static final long GATES_OPEN = 8;
    static final long FIRST_FRAME = 16;
    static final long FRAMES = 20;
    static final long PART_COUNT = 24;
    static final long DEADLINE = 32;
    private static final long ANSWERS = 64;
    static final long DEFERS_EVENTS = 68;
    static final long PARTS = 128;

    private static final long PART_FLAGS = 4;
    private static final long PART_NUMERATOR = 8;
    private static final long PART_DENOMINATOR = 12;
    private static final long PART_FRAME = 16;
    private static final long PART_CONTINUOUS_FRAME = 24;
    private static final long PART_TEMPO = 32;
    private static final long PART_POSITION = 40;
    private static final long PART_BAR_START = 48;
    private static final long PART_LOOP_START = 56;
    private static final long PART_LOOP_END = 64;
    private static final long PART_EVENTS = 72;

    private static final int PART_IS_PLAYING = 1;
    private static final int PART_IS_LOOPING = 2;
    private static final int PART_IS_RECORDING = 4;
    private static final int PART_IS_OFFLINE = 8;

    /** Room for a live block that is split at every frame, with several events at each. */
    private static final long PARTS_BYTES = 512 << 10;

    static final long EMITTED = PARTS + PARTS_BYTES;
    private static final long SAMPLES = EMITTED + SharedEvents.MAX_BYTES;

    final MemorySegment memory;
    final Futex requests;
    final Futex answers;
    final long inputs = SAMPLES;
    final long outputs;
    private final long stride;

    public SharedBlock(MemorySegment memory, Layout layout, Setup setup) {
        this.memory = memory;
        requests = new Futex(memory, REQUESTS);
        answers = new Futex(memory, ANSWERS);
        stride = stride(setup);
        outputs = inputs + stride * channels(layout.inputs());
    }

    public static long bytes(Layout layout, Setup setup) {
        return SAMPLES + stride(setup) * (channels(layout.inputs()) + channels(layout.outputs()));
    }

    private static long stride(Setup setup) {
        return (long) Float.BYTES * setup.maxFrames();
    }

    private static int channels(List<Bus> buses) {
        return buses.stream().filter(Bus::active).mapToInt(Bus::channels).sum();
    }

    /** Whether any part would fit at this place. */
    static boolean hasRoomAt(long at) {
        return at + PART_EVENTS + SharedEvents.MAX_BYTES <= EMITTED;
    }

    /** Gives the place of the next part. */
    long writePart(long at, Block block) {
        Transport transport = block.transport;
        memory.set(JAVA_INT, at, block.frames);
        memory.set(
                JAVA_INT,
                at + PART_FLAGS,
                (transport.playing ? PART_IS_PLAYING : 0)
                        | (transport.looping ? PART_IS_LOOPING : 0)
                        | (transport.recording ? PART_IS_RECORDING : 0)
                        | (transport.offline ? PART_IS_OFFLINE : 0));
        memory.set(JAVA_INT, at + PART_NUMERATOR, transport.numerator);
        memory.set(JAVA_INT, at + PART_DENOMINATOR, transport.denominator);
        memory.set(JAVA_LONG, at + PART_FRAME, transport.frame);
        memory.set(JAVA_LONG, at + PART_CONTINUOUS_FRAME, transport.continuousFrame);
        memory.set(JAVA_DOUBLE, at + PART_TEMPO, transport.tempo);
        memory.set(JAVA_DOUBLE, at + PART_POSITION, transport.position);
        memory.set(JAVA_DOUBLE, at + PART_BAR_START, transport.barStart);
        memory.set(JAVA_DOUBLE, at + PART_LOOP_START, transport.loopStart);
        memory.set(JAVA_DOUBLE, at + PART_LOOP_END, transport.loopEnd);
        return SharedEvents.write(block.events, memory, at + PART_EVENTS);
    }

    /** Gives the place of the next part. */
    long readPart(long at, Block block, SharedEvents reader) {
        Transport transport = block.transport;
        block.frames = memory.get(JAVA_INT, at);
        int flags = memory.get(JAVA_INT, at + PART_FLAGS);
        transport.playing = (flags & PART_IS_PLAYING) != 0;
        transport.looping = (flags & PART_IS_LOOPING) != 0;
        transport.recording = (flags & PART_IS_RECORDING) != 0;
        transport.offline = (flags & PART_IS_OFFLINE) != 0;

        transport.numerator = memory.get(JAVA_INT, at + PART_NUMERATOR);
        transport.denominator = memory.get(JAVA_INT, at + PART_DENOMINATOR);
        transport.frame = memory.get(JAVA_LONG, at + PART_FRAME);
        transport.continuousFrame = memory.get(JAVA_LONG, at + PART_CONTINUOUS_FRAME);
        transport.tempo = memory.get(JAVA_DOUBLE, at + PART_TEMPO);
        transport.position = memory.get(JAVA_DOUBLE, at + PART_POSITION);
        transport.barStart = memory.get(JAVA_DOUBLE, at + PART_BAR_START);
        transport.loopStart = memory.get(JAVA_DOUBLE, at + PART_LOOP_START);
        transport.loopEnd = memory.get(JAVA_DOUBLE, at + PART_LOOP_END);
        block.events.clear();
        reader.forgetSysex();
        return reader.read(memory, at + PART_EVENTS, block.events);
    }

    /** {@code area} is {@link #inputs} or {@link #outputs}. */
    void writeSamples(float[][][] buses, long area, int offset, int frames) {
        long at = area + (long) Float.BYTES * offset;
        for (float[][] bus : buses) {
            for (float[] channel : bus) {
                MemorySegment.copy(channel, offset, memory, JAVA_FLOAT, at, frames);
                at += stride;
            }
        }
    }

    void readSamples(float[][][] buses, long area, int offset, int frames) {
        long at = area + (long) Float.BYTES * offset;
        for (float[][] bus : buses) {
            for (float[] channel : bus) {
                MemorySegment.copy(memory, JAVA_FLOAT, at, channel, offset, frames);
                at += stride;
            }
        }
    }
}
