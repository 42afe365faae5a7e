package twiddle.sync;

import twiddle.base.Limit;
import twiddle.device.MidiBuffer;
import twiddle.device.Period;

/** Follows the MIDI clock on :midi-in: ticks, start, stop, continue and song position. */
public final class MidiClockLeader implements Leader {
    @Limit("Milliseconds without a tick, or four ticks' time if that is longer, after which a MIDI clock has gone")
    static final int SILENT_MILLIS = 250;

    /** How long a bar waits for its first tick, in case a stop or a loop comes in its place. */
    private static final double BAR_WAIT_SECONDS = 0.001;

    /** How sure the ticks must be of another tempo before plugins are told of it. */
    private static final double STANDARD_ERRORS = 4;

    private final TickFit fit = new TickFit();
    private final TickCount count = new TickCount();

    private volatile boolean present;
    private int nextMessage;
    private long lastFrame;
    private double lastBarsPerTick;

    /** The song position of the next tick. */
    private long nextTick;

    /** Whether the position is known. Ticks that come with no start are counted on from wherever twiddle is. */
    private boolean counted;

    /** After a start or a continue, the music begins with the next tick. */
    private boolean armed;

    @Override
    public int read(Period period, int frames, LeaderPosition position) {
        if (position.offset == 0) {
            nextMessage = 0;
            count.beginPeriod(period.frames, period.missedFrames);
        }
        // Under another time signature the same tick is in another bar.
        double barsPerTick = barOf(1, position);
        if (barsPerTick != lastBarsPerTick) counted = false;
        lastBarsPerTick = barsPerTick;
        forgetIfSilent(position);
        MidiBuffer midi = period.midiIn;
        int length = frames;
        boolean stops = false;
        // Ticks are taken as far ahead as the period has them. All else waits for its frame.
        for (; nextMessage < midi.size(); nextMessage++) {
            int status = midi.data()[midi.start(nextMessage)] & 0xFF;
            int ahead = midi.offset(nextMessage) - position.offset;
            if (status != MidiClock.TICK && !MidiClock.isTransport(status)) continue;
            if (ahead > 0 && (status != MidiClock.TICK || armed)) {
                length = Math.min(frames, ahead);
                stops = true;
                break;
            }
            if (status == MidiClock.TICK) tick(position.frame + ahead, position);
            else command(status, midi, position);
        }
        present = !fit.isEmpty();
        if (present) describe(position);
        if (!present || !position.playing) return length;
        if (!stops) return waitAtBarLine(length, position);
        position.limitBar = barOf((double) nextTick, position);
        return length;
    }

    private void forgetIfSilent(LeaderPosition position) {
        double patience = Math.max(SILENT_MILLIS * position.rate / 1000.0, 4 * framesPerTick(position));
        boolean newEngine = position.frame < lastFrame;
        lastFrame = position.frame;
        if (fit.isEmpty() || (!newEngine && position.frame - fit.lastArrival() <= patience)) return;
        fit.clear();
        if (position.playing) counted = false;
    }

    private void tick(long frame, LeaderPosition position) {
        // Some leaders begin their ticks afresh at a start, and others let them run on through a stop.
        if (armed && fit.hasTempo() && Math.abs(frame - fit.latest() - fit.interval()) > fit.interval() / 8)
            fit.clear();
        if (armed || fit.isEmpty()) count.clear();
        int missed = count.add(frame);
        fit.add(frame);
        position.playing |= armed;
        armed = false;
        if (!position.playing) return;
        if (!counted)
            nextTick = Math.round((position.bar + (frame - position.frame - lead(position)) * position.barsPerFrame())
                    / barOf(1, position));
        else nextTick += missed;
        counted = true;
        nextTick++;
    }

    private void command(int status, MidiBuffer midi, LeaderPosition position) {
        if (status == MidiClock.STOP) {
            position.playing = false;
            armed = false;
        } else if (status == MidiClock.CONTINUE) {
            armed = !position.playing;
        } else if (status == MidiClock.START) {
            locate(0, position);
            armed = true;
        } else if (midi.length(nextMessage) == 3) {
            int at = midi.start(nextMessage);
            int sixteenths = (midi.data()[at + 1] & 0x7F) | (midi.data()[at + 2] & 0x7F) << 7;
            long tick = (long) sixteenths * MidiClock.TICKS_PER_SIXTEENTH;
            // Some leaders repeat their position as they play.
            if (position.playing && counted && tick == nextTick) return;
            armed |= position.playing;
            locate(tick, position);
        }
    }

    private void locate(long tick, LeaderPosition position) {
        nextTick = tick;
        counted = true;
        position.playing = false;
        position.jumpedTo = barOf((double) tick, position);
    }

    private void describe(LeaderPosition position) {
        double interval = framesPerTick(position);
        if (fit.hasTempo() && fit.interval() >= 1) {
            if (Math.abs(fit.interval() - interval) > STANDARD_ERRORS * fit.intervalError()) tellTempo(position);
            interval = fit.interval();
        }
        position.speed = framesPerTick(position) / interval;
        if (counted)
            position.bar = barOf(nextTick - 1 + (position.frame + lead(position) - fit.latest()) / interval, position);
    }

    /** The roundest that the ticks allow, since a tempo that wanders makes a synced delay warble. */
    private void tellTempo(LeaderPosition position) {
        double tempo = 60.0 * position.rate / (MidiClock.TICKS_PER_QUARTER * fit.interval());
        double slack = STANDARD_ERRORS / 2 * tempo * fit.intervalError() / fit.interval();
        double scale = 1;
        while (scale < 1000 && Math.abs(Math.rint(tempo * scale) / scale - tempo) > slack) scale *= 10;
        position.offerTempo(Math.rint(tempo * scale) / scale);
    }

    private int waitAtBarLine(int frames, LeaderPosition position) {
        double line = barOf((double) nextTick, position);
        double framesLeft =
                (line - position.bar) / (position.barsPerFrame() * position.speed) + BAR_WAIT_SECONDS * position.rate;
        boolean tooFarAhead = lead(position) > BAR_WAIT_SECONDS * position.rate;
        if (Math.abs(line - Math.rint(line)) > 1e-9 || framesLeft < 1 || tooFarAhead) return frames;
        position.limitBar = line;
        return (int) Math.min(frames, framesLeft);
    }

    private static int lead(LeaderPosition position) {
        return position.latency + position.early;
    }

    private static double framesPerTick(LeaderPosition position) {
        return 60.0 * position.rate / (position.tempo * MidiClock.TICKS_PER_QUARTER);
    }

    private static double barOf(double tick, LeaderPosition position) {
        return tick * position.denominator / (4.0 * MidiClock.TICKS_PER_QUARTER * position.numerator);
    }

    @Override
    public boolean isPresent() {
        return present;
    }

    @Override
    public boolean ownsTempo() {
        return present;
    }
}
