package twiddle.live;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.device.Period;
import twiddle.engine.Engine;
import twiddle.engine.Node;
import twiddle.engine.Terminals;
import twiddle.processor.Block;
import twiddle.rack.RackEndpoints;
import twiddle.set.Keys;

/** Plays an engine into a device's periods, which may be of any length. */
public final class Playback {
    private final Engine engine;
    private final MidiIn midiIn = new MidiIn();
    private final MidiOut midiOut;
    private final Limiter limiter;
    private final Node input;
    private final RackEndpoints endpoints;
    private volatile boolean limiting = true;
    private volatile @Nullable RecordingGroup recordings;
    private Period period = new Period(0);
    private int offset;

    public Playback(Engine engine) {
        this.engine = engine;
        midiOut = new MidiOut(engine.rate());
        limiter = new Limiter(engine.rate());
        input = Terminals.source(engine, Period.CHANNELS, this::takeInput);
        Node output = Terminals.sink(engine, Period.CHANNELS);
        endpoints = new RackEndpoints(
                Map.of(
                        Keys.INPUT, input,
                        Keys.MIDI_IN, Terminals.events(engine, midiIn),
                        Keys.MIDI_OUT, Terminals.events(engine, midiOut)),
                _ -> output,
                false);
    }

    public Engine engine() {
        return engine;
    }

    public RackEndpoints endpoints() {
        return endpoints;
    }

    public MidiIn midiIn() {
        return midiIn;
    }

    public MidiOut midiOut() {
        return midiOut;
    }

    public void setLimiting(boolean on) {
        limiting = on;
    }

    public void record(@Nullable RecordingGroup replacement) {
        recordings = replacement;
    }

    /** Audio thread. */
    public void process(Period next) {
        period = next;
        // NaN from another program silences the input only while it lasts.
        if (input.isMuted()) input.unmute();
        for (offset = 0; offset < next.frames; offset += engine.maxBlock()) {
            int frames = Math.min(engine.maxBlock(), next.frames - offset);
            long start = engine.frame();
            midiIn.receive(next.midiIn, offset, frames, start);
            midiOut.aim(next.midiOut, offset);
            float[][] mix = engine.process(frames, deadline(offset + frames));
            for (int c = 0; c < Period.CHANNELS; c++) System.arraycopy(mix[c], 0, next.outputs[c], offset, frames);
            if (limiting) limiter.apply(next.outputs[0], next.outputs[1], offset, frames);
            RecordingGroup recording = recordings;
            if (recording != null) recording.record(engine.clock(), start, frames, next.outputs, offset);
        }
    }

    /** For the frames of this period up to {@code end}. */
    private long deadline(int end) {
        return period.began == 0
                ? Block.NO_DEADLINE
                : period.began + period.spareNanos + end * 1_000_000_000L / engine.rate();
    }

    private void takeInput(Block block) {
        for (int c = 0; c < Period.CHANNELS; c++) {
            System.arraycopy(period.inputs[c], offset + block.offset, block.outputs[0][c], block.offset, block.frames);
        }
    }
}
