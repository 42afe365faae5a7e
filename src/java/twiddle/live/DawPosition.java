package twiddle.live;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.engine.OutsidePosition;
import twiddle.processor.Transport;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/** Works out the bar from what a DAW says in each block, and whether it has jumped there. Audio thread. */
public final class DawPosition {
    /** Ardour gives positions in steps of this many quarter notes. */
    private static final double STEP = 1.0 / 1920;

    private static final double SAME_QUARTER = 1e-6;

    @Limit("Changes of time signature in a DAW's project that are remembered for counting bars")
    static final int MAX_METER_CHANGES = 256;

    /** Where a time signature was seen to begin while the DAW played. */
    private static final class MeterChange {
        double quarter;
        double bar;
        double quartersInBar;
    }

    private final boolean ardour;
    private final MeterChange[] changes =
            Stream.generate(MeterChange::new).limit(MAX_METER_CHANGES).toArray(MeterChange[]::new);
    private int changeCount;
    /** Bars are counted on from here. */
    private final MeterChange anchor = new MeterChange();
    /** What the next block should say if the music plays on. */
    private final Transport expected = new Transport();

    /** One outlives the engines of its instance, since what it has learned of the project still holds. */
    public DawPosition(String dawName) {
        ardour = dawName.contains("Ardour") || dawName.contains("Mixbus");
    }

    void read(Transport given, int rate, OutsidePosition into) {
        Transport now = into.transport;
        now.copy(given);
        if (!(now.tempo >= Timeline.MIN_BPM && now.tempo <= Timeline.MAX_BPM)) now.tempo = expected.tempo;
        if (now.numerator < 1 || now.numerator > Meter.MAX_BEATS || now.denominator < 1 || now.denominator > 128) {
            now.numerator = expected.numerator;
            now.denominator = expected.denominator;
        }
        double perFrame = now.tempo / (60.0 * rate);
        if (!(Math.abs(now.position) < Integer.MAX_VALUE)) now.position = now.frame * perFrame;
        now.looping &= now.loopEnd - now.loopStart > 2 * STEP && now.loopEnd - now.loopStart < Integer.MAX_VALUE;
        boolean follows = expected.playing && now.playing && followsOn(now, rate);
        double quarter = ardour ? refined(now, perFrame, follows) : now.position;
        double drift = Math.abs(quarter - expected.position);
        into.continues = expected.playing && (drift <= 2 * STEP || (follows && drift < 2));
        count(into, quarter);
        if (Double.isNaN(now.barStart))
            now.barStart = quarter - (into.bar - Math.floor(into.bar)) * anchor.quartersInBar;
        expected.copy(now);
        expected.position = quarter;
    }

    /** Blocks that twiddle was too late for are skipped, and then both counts of frames have moved alike. */
    private boolean followsOn(Transport now, int rate) {
        long gap = now.frame - expected.frame;
        return gap == 0 || (gap > 0 && gap < rate / 2 && gap == now.continuousFrame - expected.continuousFrame);
    }

    /** A step is a dozen frames. The count of frames tells where in it the music is, as long as the tempo holds. */
    private double refined(Transport now, double perFrame, boolean follows) {
        double low = now.position - STEP / 2;
        double high = now.position + STEP / 2;
        double atOneTempo = now.frame * perFrame;
        if (Math.abs(atOneTempo - now.position) <= STEP) return atOneTempo;
        boolean predicted = follows && Math.abs(expected.position - now.position) < 2 * STEP;
        return predicted ? Math.max(low, Math.min(high, expected.position)) : now.position;
    }

    private void count(OutsidePosition into, double quarter) {
        Transport now = into.transport;
        double length = into.quartersInBar();
        // Ardour's start of the bar is four times the bar's number, whatever the time signature.
        boolean knowsBar = !ardour && now.barStart <= quarter + STEP && quarter < now.barStart + length + STEP;
        if (!into.continues || !now.playing) findAnchor(quarter, length);
        else if (length != anchor.quartersInBar) changeMeter(knowsBar ? now.barStart : lastBarLine(quarter), length);
        if (knowsBar) {
            double line = barAt(now.barStart);
            if (Math.abs(line - Math.rint(line)) * length > 2 * STEP) {
                into.continues = false;
                setAnchor(now.barStart, Math.rint(line), length);
            }
        }
        into.bar = barAt(quarter);
        into.loopStartBar = now.looping ? loopBarAt(now.loopStart) : 0;
        into.loopEndBar = now.looping ? loopBarAt(now.loopEnd) : 0;
    }

    private double barAt(double quarter) {
        return barAt(anchor, quarter);
    }

    private static double barAt(MeterChange from, double quarter) {
        return from.bar + (quarter - from.quarter) / from.quartersInBar;
    }

    /** The ends of a loop may lie in other time signatures than this block. */
    private double loopBarAt(double quarter) {
        MeterChange change = latestChange(quarter, Double.NaN);
        boolean elsewhere = change != null && (quarter < anchor.quarter || change.quarter > anchor.quarter);
        return barAt(elsewhere && change != null ? change : anchor, quarter);
    }

    private double lastBarLine(double quarter) {
        return anchor.quarter
                + Math.floor((quarter + STEP - anchor.quarter) / anchor.quartersInBar) * anchor.quartersInBar;
    }

    private void findAnchor(double quarter, double length) {
        MeterChange change = latestChange(quarter, length);
        if (change == null) setAnchor(0, 0, length);
        else setAnchor(change.quarter, change.bar, length);
    }

    /** Of those to bars of a length or, with NaN, of all. */
    private @Nullable MeterChange latestChange(double quarter, double length) {
        MeterChange latest = null;
        for (int i = 0; i < changeCount; i++) {
            MeterChange change = changes[i];
            boolean fits = change.quarter <= quarter + STEP && (Double.isNaN(length) || change.quartersInBar == length);
            if (fits && (latest == null || change.quarter > latest.quarter)) latest = change;
        }
        return latest;
    }

    private void changeMeter(double quarter, double length) {
        remember();
        setAnchor(quarter, Math.ceil(barAt(quarter) - STEP), length);
        remember();
    }

    private void remember() {
        int place = 0;
        while (place < changeCount && Math.abs(changes[place].quarter - anchor.quarter) > SAME_QUARTER) place++;
        if (place == changes.length) return;
        changeCount = Math.max(changeCount, place + 1);
        changes[place].quarter = anchor.quarter;
        changes[place].bar = anchor.bar;
        changes[place].quartersInBar = anchor.quartersInBar;
    }

    private void setAnchor(double quarter, double bar, double length) {
        anchor.quarter = quarter;
        anchor.bar = bar;
        anchor.quartersInBar = length;
    }

    /** How many of a block's frames come before the end of the loop. Most DAWs end the block there, but not all. */
    int framesInLoop(int frames, int rate) {
        if (!expected.playing || !expected.looping || expected.position >= expected.loopEnd) return frames;
        double perFrame = expected.tempo / (60.0 * rate);
        double left = expected.loopEnd - expected.position;
        return frames * perFrame - left <= 2 * STEP + perFrame
                ? frames
                : (int) Math.max(1, Math.round(left / perFrame));
    }

    void played(int frames, int rate) {
        expected.continuousFrame += frames;
        if (!expected.playing) return;
        expected.frame += frames;
        expected.position += frames * expected.tempo / (60.0 * rate);
    }

    /** Changes what a DAW said into what it would have said at the start of the loop, which has just been reached. */
    void wrap(Transport given, int rate) {
        double length = expected.loopEnd - expected.loopStart;
        given.position = expected.position - length;
        given.frame = expected.frame - Math.round(length * 60 * rate / expected.tempo);
        given.continuousFrame = expected.continuousFrame;
        given.barStart = Double.NaN;
    }
}
