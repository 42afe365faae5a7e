package twiddle.session;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.device.Client;
import twiddle.device.Period;
import twiddle.pattern.Patterns;
import twiddle.rack.PluginSpecs;

/**
 * Plays a short set into nowhere before the first device opens. The first run of any Java code loads classes and links
 * calls, which allocates and can take longer than a period; and what has run often is compiled.
 */
final class AudioPathWarmup {
    private static final int RATE = 48_000;
    private static final int FRAMES = 32;

    /** With the pause between them, several times as fast as a real device. */
    private static final int PERIODS_AT_ONCE = 16;

    private static final long PAUSE_NANOS = 1_000_000;
    private static final Key SYNTH = new Key("synth");
    private static final Key LEAD = new Key("lead");
    private static final Key ROOM = new Key("room");
    private static final AtomicBoolean done = new AtomicBoolean();

    private AudioPathWarmup() {}

    static void once() {
        if (done.getAndSet(true)) return;
        AtomicBoolean over = new AtomicBoolean();
        try (Session session = new Session()) {
            Client client = session.driveByHand(RATE, FRAMES);
            Thread.ofPlatform().name("twiddle-warmup").daemon().start(() -> drive(client, over));
            perform(session);
        } catch (TwiddleException e) {
            Notices.say("The audio path could not be warmed up, so the first bar may stutter. " + e.getMessage());
        } finally {
            over.set(true);
        }
    }

    private static void drive(Client client, AtomicBoolean over) {
        Period period = new Period(FRAMES);
        period.frames = FRAMES;
        Arrays.fill(period.inputs[0], 2f);
        byte[][] messages = {
            {(byte) 0x90, 72, 100},
            {(byte) 0xB0, 74, 9},
            {(byte) 0xE0, 0, 70},
            {(byte) 0x80, 72, 0},
            {(byte) 0xF0, 1, (byte) 0xF7}
        };
        while (!over.get()) {
            for (int i = 0; i < PERIODS_AT_ONCE; i++) {
                period.midiIn.clear();
                period.midiOut.clear();
                if (i < messages.length) period.midiIn.add(i, messages[i], messages[i].length);
                client.process(period);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private static void perform(Session session) {
        session.patterns().bpm(1000, null);
        Options inProcess = new Options(Plain.map("isolated?", false), "the warm-up", "isolated?");
        session.plugins().add(SYNTH, PluginSpecs.find("Twiddle Synth", inProcess), inProcess);
        session.mixer().track(LEAD, List.of(SYNTH));
        session.mixer().track(ROOM, List.of(new Key("input")));
        session.midi().route(new Key("midi-in"), SYNTH, null);
        session.midi().clock(true);
        session.learnAndCapture().learn(LEAD, new Key("pan"), Plain.map("cc", 74));
        for (String line : List.of("c3*8", "[e3,g3] ~ [a3 b3]")) {
            session.patterns()
                    .play(
                            Map.of(
                                    new Key("line"), Patterns.notes(SYNTH, line),
                                    new Key("out"), Patterns.notes(new Key("midi-out"), line),
                                    new Key("bend"), Patterns.call("bend", List.of(SYNTH, "0 0.5")),
                                    new Key("solo"), Patterns.automate(ROOM, new Key("solo"), "[0 1]*4"),
                                    new Key("wah"),
                                            Patterns.automate(
                                                    SYNTH,
                                                    new Key("cutoff"),
                                                    Patterns.call("ramp", List.of(200, 900, 4)))),
                            Plain.map("quant", 0));
            session.params().set(SYNTH, Map.of(new Key("cutoff"), 500));
            session.snapshots().apply(Map.of(LEAD, Plain.map("gain", -3), ROOM, Plain.map("mute", true)));
            session.patterns().bpm(1200, Plain.map("over", 1));
            session.midi().send(SYNTH, List.of(0xB0, 1, 5));
            session.plugins().bypass(SYNTH, line.length() < 5, null);
            session.mixer().send(LEAD, ROOM, line.length() < 5 ? -6 : null);
            while (session.status().get(new Key("bar")) instanceof Double bar && bar < 1)
                LockSupport.parkNanos(PAUSE_NANOS);
        }
        session.patterns().hush();
        session.plugins().unload(SYNTH);
    }
}
