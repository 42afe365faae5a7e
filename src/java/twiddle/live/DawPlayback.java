package twiddle.live;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import twiddle.base.StringConstants;
import twiddle.engine.BypassCrossfade;
import twiddle.engine.Engine;
import twiddle.engine.Knob;
import twiddle.engine.OutsidePosition;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Processor;
import twiddle.processor.Transport;
import twiddle.set.Timing;
import twiddle.time.Meter;

/** Plays an engine as the processor behind the wrapper. Audio thread, except where it says. */
public final class DawPlayback implements Processor {
    /** The ID of the DAW's bypass switch. Those below it are the places of the bank. */
    public static final int BYPASS = 1024;

    private static final double BYPASS_SECONDS = 0.005;

    private final Playback playback;
    private final Engine engine;
    private final OutsidePosition position;
    private final DawPosition dawPosition;
    private final DawFormat format;
    private final Transport given = new Transport();
    private volatile @Nullable Knob[] knobs = new Knob[BYPASS + 1];
    private volatile BypassCrossfade crossfade;
    private volatile boolean bypassed;
    private volatile double tempo = Timing.DEFAULT.bpm();
    private volatile int beats = Meter.COMMON.beats();
    private volatile int unit = Meter.COMMON.unit();
    private int latency;
    private @Nullable Knob bypassKnob;

    public DawPlayback(Playback playback, DawFormat format, DawPosition dawPosition) {
        this.playback = playback;
        this.format = format;
        this.dawPosition = dawPosition;
        engine = playback.engine();
        position = Objects.requireNonNull(engine.outsideClock()).position;
        crossfade = new BypassCrossfade(format.inputs(), 0, format.maxFrames(), false);
        StringConstants.prepare(DawPlayback.class, DawPosition.class);
    }

    /** Any thread: what each ID moves. With no knob for {@link #BYPASS}, the whole set is crossfaded to the input. */
    public void bind(@Nullable Knob[] byId) {
        knobs = byId;
    }

    /** One other thread: keeps the bypassed input as late as the set's output. */
    public void followLatency() {
        if (latency == engine.patcher().latency()) return;
        latency = engine.patcher().latency();
        crossfade =
                new BypassCrossfade(format.inputs(), latency, format.maxFrames(), bypassed && knobs[BYPASS] == null);
    }

    /** Any thread: with the DAW's tempo and time signature, as far as a set can hold that. */
    public Timing timing(Timing own) {
        return new Timing(
                tempo, Integer.bitCount(unit) == 1 && unit <= 64 ? new Meter(beats, unit) : own.meter(), own.grid());
    }

    /** Any thread: sets the switch for the next block, as an event does. */
    public void bypass(boolean on) {
        bypassed = on;
    }

    @Override
    public void process(Block block) {
        if (!engine.isRunning()) engine.setRunning(true);
        long start = engine.frame();
        turnKnobs(block, start);
        given.copy(block.transport);
        for (int done = 0, frames; done < block.frames; done += frames) {
            if (done > 0) dawPosition.wrap(given, format.rate());
            dawPosition.read(given, format.rate(), position);
            frames = block.frames - done;
            // Plugins get the DAW's own blocks, unless a pattern needs otherwise.
            if (engine.hasPatterns()) frames = dawPosition.framesInLoop(frames, format.rate());
            playback.process(block, done, frames);
            dawPosition.played(frames, format.rate());
        }
        tempo = position.transport.tempo;
        beats = position.transport.numerator;
        unit = position.transport.denominator;
        BypassCrossfade fade = crossfade;
        fade.set(bypassed && bypassKnob == null, start == 0 ? 1 : (int) Math.ceil(BYPASS_SECONDS * format.rate()));
        fade.apply(block);
    }

    private void turnKnobs(Block block, long start) {
        @Nullable Knob[] now = knobs;
        engine.takeUpPatch();
        Knob own = now[BYPASS];
        if (!Objects.equals(own, bypassKnob)) {
            if (bypassed && bypassKnob != null) bypassKnob.turn(start, 0, true);
            if (bypassed && own != null) own.turn(start, 1, true);
            bypassKnob = own;
        }
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            if (event.kind != Event.PARAM || event.id < 0 || event.id > BYPASS) continue;
            if (event.id == BYPASS) bypassed = event.value >= 0.5;
            Knob knob = now[event.id];
            if (knob != null) knob.turn(start + event.offset, event.value, true);
        }
    }
}
