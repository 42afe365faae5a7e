package twiddle.live;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import twiddle.base.StringConstants;
import twiddle.data.Key;
import twiddle.device.Period;
import twiddle.engine.Engine;
import twiddle.engine.Node;
import twiddle.engine.Terminals;
import twiddle.pattern.Target;
import twiddle.processor.Block;
import twiddle.rack.RackEndpoints;
import twiddle.set.Keys;
import twiddle.sync.Follower;
import twiddle.sync.FrameTimes;

/** Plays an engine into a device's periods, which may be of any length, or into a DAW's blocks. */
public final class Playback {
    private final Engine engine;
    private final MidiIn midiIn = new MidiIn();
    private final MidiOut midiOut;
    private final float[][] recorded = new float[Period.CHANNELS][];
    private final Limiter limiter;
    private final Node[] sources;
    private final RackEndpoints endpoints;
    private final FrameTimes times;
    private final TimedCues timedCues;
    private final OscOut oscOut;
    private final TrackOutputs trackOutputs;
    private volatile @Nullable Follower follower;
    private volatile int latency;
    private volatile boolean limiting = true;
    private volatile @Nullable RecordingGroup recordings;
    private float[][][] inputs = new float[1][][];
    private int offset;
    private boolean held;
    private boolean freewheeled;

    /** For a device if there is no format. */
    public Playback(Engine engine, @Nullable DawFormat daw) {
        this.engine = engine;
        midiOut = new MidiOut(engine.rate(), daw != null);
        limiter = new Limiter(engine.rate());
        times = new FrameTimes(engine.rate());
        timedCues = new TimedCues(engine, times);
        oscOut = new OscOut(times);
        trackOutputs = new TrackOutputs(engine);
        StringConstants.prepare(FrameTimes.class, TimedCues.class, TrackOutputs.class, ConcurrentLinkedQueue.class);
        Map<Key, Node> nodes = new LinkedHashMap<>();
        List<Integer> widths = daw == null ? List.of(Period.CHANNELS) : List.of(daw.inputs(), daw.sidechain());
        for (int bus = 0; bus < widths.size(); bus++) {
            int index = bus;
            if (widths.get(bus) == 0) continue;
            nodes.put(
                    bus == 0 ? Keys.INPUT : Keys.SIDECHAIN,
                    Terminals.source(engine, widths.get(bus), block -> takeInput(index, block)));
        }
        sources = nodes.values().toArray(Node[]::new);
        nodes.put(Keys.MIDI_IN, Terminals.eventSource(engine, midiIn));
        // A DAW lines up what comes out of a plugin itself.
        nodes.put(
                Keys.MIDI_OUT,
                daw == null ? Terminals.sideOutput(engine, 0, midiOut) : Terminals.events(engine, midiOut));
        nodes.put(Target.Osc.OUT, Terminals.sideOutput(engine, 0, oscOut));
        Node output = Terminals.sink(engine, daw == null ? Period.CHANNELS : daw.outputs());
        endpoints = new RackEndpoints(
                nodes,
                _ -> output,
                track -> daw == null ? Optional.of(trackOutputs.node(track)) : Optional.empty(),
                false,
                daw == null ? 0 : daw.outputs());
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

    public FrameTimes times() {
        return times;
    }

    public TimedCues timedCues() {
        return timedCues;
    }

    public OscOut oscOut() {
        return oscOut;
    }

    public TrackOutputs trackOutputs() {
        return trackOutputs;
    }

    public void follow(@Nullable Follower replacement) {
        follower = replacement;
    }

    /** The frames by which the output lags the notes. */
    public void setLatency(int frames) {
        latency = frames;
    }

    public void setLimiting(boolean on) {
        limiting = on;
    }

    public void record(@Nullable RecordingGroup replacement) {
        recordings = replacement;
    }

    /** Audio thread. */
    public void process(Period period) {
        Follower now = follower;
        if (period.freewheeling || freewheeled) times.forget();
        freewheeled = period.freewheeling;
        if (holds(period, now)) return;
        inputs[0] = period.inputs;
        keepTime(period.began, period.outputLatency);
        for (int done = 0, frames; done < period.frames; done += frames) {
            offset = done;
            trackOutputs.offset = done;
            frames = Math.min(engine.maxBlock(), period.frames - done);
            if (now != null) frames = now.next(period, done, frames, latency);
            midiIn.receive(period.midiIn, done, frames, engine.frame());
            midiOut.aim(period.midiOut, done);
            play(frames, deadline(period, done + frames), period.outputs);
        }
    }

    /** Through another program's export the set stands still, unless it follows the transport that is being exported. */
    private boolean holds(Period period, @Nullable Follower now) {
        boolean holds = period.freewheeling && (now == null || !now.canFreewheel());
        if (holds) for (float[] channel : period.outputs) Arrays.fill(channel, 0, period.frames, 0f);
        // Keys may have been let go meanwhile.
        if (held && !holds) engine.releaseNotes();
        held = holds;
        return holds;
    }

    private void keepTime(long began, int outputLatency) {
        times.observe(engine.frame(), began == 0 ? System.nanoTime() : began, outputLatency);
        timedCues.play(latency);
    }

    /** Audio thread: some frames of a DAW's block. */
    void process(Block block, int first, int frames) {
        inputs = block.inputs;
        offset = first;
        if (first == 0) keepTime(0, 0);
        midiIn.receive(block.events, offset, frames, engine.frame());
        midiOut.aim(block.emitted, offset);
        play(frames, block.deadline, block.outputs[0]);
    }

    private void play(int frames, long deadline, float[][] outputs) {
        // NaN from another program silences an input only while it lasts.
        for (Node source : sources) if (source.isMuted()) source.unmute();
        long start = engine.frame();
        float[][] mix = engine.process(frames, deadline);
        for (int c = 0; c < outputs.length; c++) System.arraycopy(mix[c], 0, outputs[c], offset, frames);
        recorded[0] = outputs[0];
        recorded[1] = outputs[outputs.length - 1];
        if (limiting) limiter.apply(recorded[0], recorded[1], offset, frames);
        RecordingGroup recording = recordings;
        if (recording != null) recording.record(engine.blockClock(), start, frames, recorded, offset);
    }

    /** For the frames of a period up to {@code end}. */
    private long deadline(Period period, int end) {
        return period.began == 0 || period.freewheeling
                ? Block.NO_DEADLINE
                : period.began + period.spareNanos + end * 1_000_000_000L / engine.rate();
    }

    private void takeInput(int bus, Block block) {
        for (int c = 0; c < inputs[bus].length; c++) {
            System.arraycopy(inputs[bus][c], offset + block.offset, block.outputs[0][c], block.offset, block.frames);
        }
    }
}
