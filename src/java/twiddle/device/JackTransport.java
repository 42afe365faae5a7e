package twiddle.device;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Reads JACK's transport, and answers as its timebase master. Audio thread. */
final class JackTransport {
    // jack_position_t, which is packed, and which PipeWire puts at any address.
    static final int FRAME = 20;
    static final int VALID = 24;
    static final int BAR = 28;
    static final int BEAT = 32;
    static final int TICK = 36;
    static final int BAR_START_TICK = 40;
    static final int BEATS_PER_BAR = 48;
    static final int BEAT_TYPE = 52;
    static final int TICKS_PER_BEAT = 56;
    static final int BEATS_PER_MINUTE = 64;
    static final int BBT_OFFSET = 88;
    static final int BYTES = 136;

    private static final int HAS_BBT = 0x10;
    private static final int HAS_BBT_OFFSET = 0x40;
    private static final int ROLLING = 1;
    private static final int OWN_TICKS_PER_BEAT = 1920;

    private final MemorySegment query;
    private final long client;
    private final long position;
    private final DeviceTransport answer = new DeviceTransport();
    private DeviceTransport.@Nullable Timebase timebase;

    /** JACK does not tell a master that it has been replaced; it only stops asking. */
    private int unaskedPeriods = Integer.MAX_VALUE / 2;

    private volatile boolean becomingMaster;

    JackTransport(Jack jack, long client, Arena arena) {
        this.client = client;
        query = jack.function("jack_transport_query");
        position = arena.allocate(BYTES, Long.BYTES).address();
    }

    void read(DeviceTransport into, int rate) {
        into.present = true;
        into.rolling = (int) Jack.call(query, client, position, 0, 0, 0) == ROLLING;
        decode(into, rate);
        if (becomingMaster) {
            becomingMaster = false;
            unaskedPeriods = 0;
        }
        if (into.rolling && unaskedPeriods < Integer.MAX_VALUE / 2) unaskedPeriods++;
        into.hasBars &= timebase == null || unaskedPeriods > 2;
    }

    private void decode(DeviceTransport into, int rate) {
        into.frame = Integer.toUnsignedLong(MEMORY.get(JAVA_INT_UNALIGNED, position + FRAME));
        int valid = MEMORY.get(JAVA_INT_UNALIGNED, position + VALID);
        double beats = MEMORY.get(JAVA_FLOAT_UNALIGNED, position + BEATS_PER_BAR);
        double unit = MEMORY.get(JAVA_FLOAT_UNALIGNED, position + BEAT_TYPE);
        double ticks = MEMORY.get(JAVA_DOUBLE_UNALIGNED, position + TICKS_PER_BEAT);
        double beatsPerMinute = MEMORY.get(JAVA_DOUBLE_UNALIGNED, position + BEATS_PER_MINUTE);
        double beat = MEMORY.get(JAVA_INT_UNALIGNED, position + BEAT)
                - 1
                + MEMORY.get(JAVA_INT_UNALIGNED, position + TICK) / ticks;
        if ((valid & HAS_BBT_OFFSET) != 0)
            beat += MEMORY.get(JAVA_INT_UNALIGNED, position + BBT_OFFSET) * beatsPerMinute / (60.0 * rate);
        into.bar = MEMORY.get(JAVA_INT_UNALIGNED, position + BAR) - 1 + beat / beats;
        into.barStep = 1 / (ticks * beats);
        into.tempo = beatsPerMinute * 4 / unit;
        into.numerator = (int) Math.round(beats);
        into.denominator = (int) Math.round(unit);
        into.hasBars = (valid & HAS_BBT) != 0 && ticks >= 1 && Double.isFinite(into.bar);
    }

    /** Any thread. While it is stopped, PipeWire does not ask a new master, and shows the bars of the last as if they were current. */
    void becomeMaster() {
        becomingMaster = true;
    }

    /** After the client has played the period. */
    void played(DeviceTransport transport) {
        timebase = transport.timebase;
    }

    /** The timebase callback: adds the bar to a position that has its frame. */
    void describe(long at) {
        unaskedPeriods = 0;
        if (timebase == null) return;
        answer.frame = Integer.toUnsignedLong(MEMORY.get(JAVA_INT_UNALIGNED, at + FRAME));
        timebase.describe(answer);
        long ticksInBar = (long) OWN_TICKS_PER_BEAT * answer.numerator;
        long tick = (long) (answer.bar * ticksInBar + 1e-6);
        MEMORY.set(JAVA_INT_UNALIGNED, at + VALID, HAS_BBT);
        MEMORY.set(JAVA_INT_UNALIGNED, at + BAR, (int) (tick / ticksInBar) + 1);
        MEMORY.set(JAVA_INT_UNALIGNED, at + BEAT, (int) (tick % ticksInBar / OWN_TICKS_PER_BEAT) + 1);
        MEMORY.set(JAVA_INT_UNALIGNED, at + TICK, (int) (tick % OWN_TICKS_PER_BEAT));
        MEMORY.set(JAVA_DOUBLE_UNALIGNED, at + BAR_START_TICK, (double) (tick - tick % ticksInBar));
        MEMORY.set(JAVA_FLOAT_UNALIGNED, at + BEATS_PER_BAR, (float) answer.numerator);
        MEMORY.set(JAVA_FLOAT_UNALIGNED, at + BEAT_TYPE, (float) answer.denominator);
        MEMORY.set(JAVA_DOUBLE_UNALIGNED, at + TICKS_PER_BEAT, OWN_TICKS_PER_BEAT);
        MEMORY.set(JAVA_DOUBLE_UNALIGNED, at + BEATS_PER_MINUTE, answer.tempo * answer.denominator / 4);
    }

    /** Runs the timebase callback, from C and back, so that its first real call allocates nothing. */
    void rehearse(MemorySegment stub) {
        timebase = transport -> transport.numerator = 4;
        for (int i = 0; i < PeriodProcessor.REHEARSALS; i++) Jack.call(stub, 0, position, 0, 0, 0);
        timebase = null;
        unaskedPeriods = Integer.MAX_VALUE / 2;
    }
}
