package twiddle.session;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.device.Client;
import twiddle.device.Period;
import twiddle.live.DawFormat;
import twiddle.live.DawPlayback;
import twiddle.pattern.Patterns;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Transport;
import twiddle.rack.PluginSpecs;
import twiddle.sync.Follower;
import twiddle.sync.JackLeader;
import twiddle.sync.Leader;
import twiddle.sync.LinkLeader;
import twiddle.sync.MidiClock;
import twiddle.sync.MidiClockLeader;
import twiddle.time.Meter;

/**
 * Plays a short set into nowhere before the first device opens. The first run of any Java code loads classes and links
 * calls, which allocates and can take longer than a period; and what has run often is compiled.
 */
public final class AudioPathWarmup {
    private static final int RATE = 48_000;
    private static final int FRAMES = 32;

    /** With the pause between them, several times as fast as a real device. */
    private static final int PERIODS_AT_ONCE = 16;

    private static final long PAUSE_NANOS = 1_000_000;
    private static final double BPM = 1000;
    private static final byte[][] MESSAGES = {
        {(byte) 0x90, 72, 100},
        {(byte) 0xB0, 74, 9},
        {(byte) 0xE0, 0, 70},
        {(byte) 0x80, 72, 0},
        {(byte) 0xF0, 1, (byte) 0xF7},
        {(byte) MidiClock.SONG_POSITION, 0, 0},
        {(byte) MidiClock.CONTINUE},
        {(byte) MidiClock.TICK},
        {(byte) MidiClock.TICK},
        {(byte) MidiClock.TICK}
    };

    private static final Key SYNTH = new Key("synth");
    private static final Key LEAD = new Key("lead");
    private static final Key ROOM = new Key("room");
    private static final AtomicBoolean done = new AtomicBoolean();
    private static boolean doneForDaw;

    private AudioPathWarmup() {}

    static void once() {
        if (done.getAndSet(true)) return;
        warm(new Session(), session -> {
            Client client = session.driveByHand(RATE, FRAMES);
            Period period = new Period(FRAMES);
            return index -> playPeriod(client, period, index);
        });
    }

    /** The same before a DAW's first live block. A second caller waits for the first. */
    public static synchronized void onceForDaw() {
        if (doneForDaw) return;
        doneForDaw = true;
        warm(Session.inDaw("Ardour"), session -> {
            DawFormat format = new DawFormat(RATE, FRAMES, false, 2, 2, 2);
            DawPlayback playback = session.daw().prepare(format);
            Block block = new Block(format.layout(), FRAMES);
            return index -> playBlock(playback, block, index);
        });
    }

    /** {@code device} gives what plays each of a run of periods. */
    private static void warm(Session fresh, Function<Session, IntConsumer> device) {
        AtomicBoolean over = new AtomicBoolean();
        try (Session session = fresh) {
            IntConsumer play = device.apply(session);
            Thread.ofPlatform().name("twiddle-warmup").daemon().start(() -> {
                while (!over.get()) {
                    for (int i = 0; i < PERIODS_AT_ONCE; i++) play.accept(i);
                    LockSupport.parkNanos(PAUSE_NANOS);
                }
            });
            perform(session);
        } catch (TwiddleException e) {
            Notices.say("The audio path could not be warmed up, so the first bar may stutter. " + e.getMessage());
        } finally {
            over.set(true);
        }
    }

    private static void playPeriod(Client client, Period period, int index) {
        period.frames = FRAMES;
        Arrays.fill(period.inputs[0], 2f);
        period.midiIn.clear();
        period.midiOut.clear();
        if (index < MESSAGES.length) period.midiIn.add(index, MESSAGES[index], MESSAGES[index].length);
        period.transport.present = true;
        period.transport.rolling = true;
        period.transport.hasBars = index % 2 == 0;
        period.transport.numerator = 4;
        period.transport.denominator = 4;
        period.transport.frame += FRAMES;
        client.process(period);
    }

    /** A loop of two bars, which a block runs past the end of. */
    private static void playBlock(DawPlayback playback, Block block, int index) {
        Transport transport = block.transport;
        transport.playing = true;
        transport.looping = true;
        transport.loopEnd = 8;
        transport.tempo = BPM;
        block.frames = FRAMES;
        block.deadline = System.nanoTime() + PAUSE_NANOS;
        block.events.clear();
        block.emitted.clear();
        if (index <= Event.CONTROL) block.events.add().set(index, 0, 72, 1).offset = index;
        playback.process(block);
        transport.position = (transport.position + FRAMES * BPM / 60 / RATE) % transport.loopEnd;
    }

    private static void perform(Session session) {
        boolean leads = !session.player.inDaw;
        if (leads) session.patterns().bpm(BPM, null);
        Options inProcess = new Options(Plain.map("isolated?", false), "the warm-up", "isolated?");
        session.plugins().add(SYNTH, PluginSpecs.find("Twiddle Synth", inProcess), inProcess);
        session.mixer().track(LEAD, List.of(SYNTH));
        session.mixer().track(ROOM, List.of(new Key("input")));
        session.midi().route(new Key("midi-in"), SYNTH, null);
        session.midi().clock(leads);
        session.learnAndCapture().learn(LEAD, new Key("pan"), Plain.map("cc", 74));
        for (String line : List.of("c3*8", "[e3,g3] ~ [a3 b3]")) {
            session.patterns()
                    .play(
                            Map.of(
                                    new Key("line"),
                                    Patterns.notes(SYNTH, line),
                                    new Key("out"),
                                    Patterns.notes(new Key("midi-out"), line),
                                    new Key("bend"),
                                    Patterns.call("bend", List.of(SYNTH, "0 0.5")),
                                    new Key("solo"),
                                    Patterns.automate(ROOM, new Key("solo"), "[0 1]*4"),
                                    new Key("wah"),
                                    Patterns.automate(
                                            SYNTH, new Key("cutoff"), Patterns.call("ramp", List.of(200, 900, 4)))),
                            Plain.map("quant", 0));
            session.params().set(SYNTH, Map.of(new Key("cutoff"), 500));
            session.snapshots().apply(Map.of(LEAD, Plain.map("gain", -3), ROOM, Plain.map("mute", true)));
            if (leads) session.patterns().bpm(1200, Plain.map("over", 1));
            session.midi().send(SYNTH, List.of(0xB0, 1, 5));
            session.plugins().bypass(SYNTH, line.length() < 5, null);
            session.mixer().send(LEAD, ROOM, line.length() < 5 ? -6 : null);
            while (session.status().get(new Key("bar")) instanceof Double bar && bar < 1)
                LockSupport.parkNanos(PAUSE_NANOS);
        }
        if (leads) session.setEditor.changeThread.run(() -> follow(session.player));
        session.patterns().hush();
        session.plugins().unload(SYNTH);
    }

    /** Goes past {@link Following}, which would tell the user of each leader. */
    private static void follow(LivePlayer player) {
        LiveEngine live = player.liveEngine();
        Follower follower = live.beginFollowing();
        for (Leader leader : List.of(LinkLeader.rehearsal(), new JackLeader(), new MidiClockLeader())) {
            follower.follow(leader, 0);
            follower.setTiming(BPM, Meter.COMMON);
            live.playback
                    .timedCues()
                    .offer(
                            "warm-up",
                            System.nanoTime(),
                            new DirtNotes(player)
                                    .read(List.of("s", SYNTH.name(), "cutoff", 500.0), _ -> {})
                                    .cues(),
                            0);
            for (int i = 0; i < 2; i++) {
                boolean _ = follower.awaitBlock();
            }
        }
        live.endFollowing(follower);
    }
}
