package twiddle.sync;

import twiddle.device.DeviceTransport;
import twiddle.device.Period;
import twiddle.engine.OutsideClock;
import twiddle.time.Meter;

/**
 * Follows JACK's transport. Bars are another timebase master's if there is one. Otherwise they are counted from the
 * transport's frames at twiddle's tempo, and that count is what twiddle says as the master.
 */
public final class JackLeader implements Leader, DeviceTransport.Timebase {
    private static final long NOWHERE = Long.MIN_VALUE / 2;

    private volatile boolean present;
    private volatile boolean hasMaster;
    private volatile double barsPerFrame;
    private long frame = NOWHERE;
    private long expectedFrame = NOWHERE;
    private double bar;
    private double tempo;
    private int numerator;
    private int denominator;
    private int rate;
    private boolean rolling;

    @Override
    public int read(Period period, int frames, LeaderPosition position) {
        DeviceTransport transport = period.transport;
        present = transport.present;
        if (!present) {
            frame = NOWHERE;
            expectedFrame = NOWHERE;
            hasMaster = false;
            return frames;
        }
        if (position.offset == 0 || frame == NOWHERE) beginPeriod(period, position);
        transport.timebase = this;
        position.tempo = tempo;
        position.numerator = numerator;
        position.denominator = denominator;
        position.playing = rolling;
        // The set's latency is not made up for: JACK has been told of it, and a recorder allows for it.
        position.bar = bar + (position.offset + position.early) * barsPerFrame;
        return frames;
    }

    private void beginPeriod(Period period, LeaderPosition position) {
        DeviceTransport transport = period.transport;
        rate = position.rate;
        boolean hadMaster = hasMaster;
        hasMaster = transport.hasBars && isPlayable(transport);
        if (hasMaster) {
            position.offerTempo(transport.tempo);
            position.numerator = transport.numerator;
            position.denominator = transport.denominator;
        }
        boolean goesOn = goesOnAt(transport.frame);
        double own =
                goesOn ? bar + (transport.frame - frame) * barsPerFrame : transport.frame * position.barsPerFrame();
        double before = bar;
        bar = hasMaster ? masterBar(transport, own) : own;
        boolean moved = !rolling && hasMaster && hadMaster && Math.abs(bar - before) > 2 * transport.barStep;
        boolean joinsInStep = frame == NOWHERE && transport.rolling;
        if ((!goesOn || moved) && !joinsInStep) position.jumpedTo = bar;
        frame = transport.frame;
        rolling = transport.rolling;
        expectedFrame = frame + (rolling ? period.frames : 0);
        tempo = position.tempo;
        numerator = position.numerator;
        denominator = position.denominator;
        barsPerFrame = position.barsPerFrame();
    }

    private static boolean isPlayable(DeviceTransport transport) {
        return transport.numerator >= 1
                && transport.numerator <= Meter.MAX_BEATS
                && Integer.bitCount(transport.denominator) == 1
                && transport.denominator > 0
                && transport.denominator <= 64
                && Math.abs(transport.bar) < OutsideClock.MAX_BAR;
    }

    /** The count of frames tells where within the master's tick the music is. Some masters round, and some cut off. */
    private static double masterBar(DeviceTransport transport, double own) {
        double low = transport.bar - transport.barStep / 2;
        double high = transport.bar + transport.barStep;
        boolean agrees = own > low - transport.barStep && own < high + transport.barStep;
        return agrees ? Math.max(low, Math.min(high, own)) : transport.bar;
    }

    /**
     * Whether the transport came to this frame with no jump. Periods that twiddle was too late for leave a gap, and PipeWire
     * gives the last period's frame again when it stops.
     */
    private boolean goesOnAt(long next) {
        return next == expectedFrame || (rolling && next >= frame && next < expectedFrame + rate / 4);
    }

    @Override
    public void describe(DeviceTransport transport) {
        transport.bar = goesOnAt(transport.frame)
                ? bar + (transport.frame - frame) * barsPerFrame
                : transport.frame * barsPerFrame;
        transport.tempo = tempo;
        transport.numerator = numerator;
        transport.denominator = denominator;
    }

    /** Any thread: the frame to move the transport to for a bar, if the tempo has been the same all the way. */
    public long frameOf(double wanted) {
        return Math.max(0, Math.round(wanted / barsPerFrame));
    }

    @Override
    public boolean isPresent() {
        return present;
    }

    @Override
    public boolean ownsTempo() {
        return hasMaster;
    }
}
