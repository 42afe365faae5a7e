package twiddle.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.device.Client;
import twiddle.device.Period;
import twiddle.pattern.Patterns;
import twiddle.session.Rig;
import twiddle.session.Session;
import twiddle.testing.Fixtures;

/**
 * Eight hours of live play, driven by hand as fast as it goes, while patterns are swapped. An isolated probe marks each bar
 * on the right channel, where its frame is compared with the exact one.
 */
final class LongSetBench {
    private static final int HOURS = Integer.getInteger("bench.hours", 8);
    private static final int FRAMES = 1024;

    /** A bar is then no whole number of frames. */
    private static final int BPM = 133;

    private static final Key SYNTH = new Key("synth");
    private static final Key MARKER = new Key("marker");

    private final Session session;
    private final Client client;
    private final Period period = new Period(FRAMES);
    private volatile long framesPlayed;
    private volatile boolean over;
    private long firstMark;
    private long marks;
    private double worstError;
    private float level;

    private LongSetBench(Session session) {
        this.session = session;
        client = session.driveByHand(Workshop.RATE, FRAMES);
        period.frames = FRAMES;
    }

    static void run() throws Exception {
        try (Session session = new Session()) {
            new LongSetBench(session).play();
        }
    }

    private void play() throws IOException, InterruptedException {
        Thread device = Thread.ofPlatform().daemon().start(this::drive);
        session.patterns().bpm(BPM, null);
        session.plugins().load(SYNTH, "Twiddle Synth", Plain.map("params", Plain.map("polyphony", 2)));
        session.plugins().load(new Key("delay"), "ZamDelay", null);
        session.plugins()
                .load(MARKER, Fixtures.bundle("probe").toString(), Plain.map("class", "Probe", "isolated?", true));
        session.mixer().track(new Key("lead"), List.of(SYNTH, new Key("delay"), Plain.map("pan", -1, "gain", -12)));
        session.patterns()
                .play(
                        Map.of(
                                MARKER,
                                Patterns.notes(MARKER, "c4 ~ ~ ~"),
                                new Key("wah"),
                                Patterns.automate(
                                        SYNTH, new Key("cutoff"), Form.of("between", 200, 4000, Form.of("sine")))),
                        null);
        long child = session.plugins()
                .slot(MARKER)
                .ownProcess()
                .orElseThrow()
                .processId()
                .orElseThrow();
        long began = System.nanoTime();
        List<Long> resident = new ArrayList<>();
        List<Long> heap = new ArrayList<>();
        List<Long> isolated = new ArrayList<>();
        int swaps = 0;
        while (resident.size() < HOURS) {
            session.patterns()
                    .play(Map.of(SYNTH, Patterns.notes(SYNTH, (48 + swaps++ % 12) + " [~ eb3] ~ <g3 c4>")), null);
            Thread.sleep(100);
            if (framesPlayed < (resident.size() + 1) * 3600L * Workshop.RATE) continue;
            resident.add(megabytes(ProcessHandle.current().pid()));
            isolated.add(megabytes(child));
            System.gc();
            heap.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1_000_000);
        }
        Map<Object, Object> status = session.status();
        over = true;
        device.join();
        Report.row(
                HOURS + " hours of live play",
                Report.format(
                        "%.0f times real time, with %d swaps", HOURS * 3600e9 / (System.nanoTime() - began), swaps));
        long astray = (Long) status.get(new Key("late-events")) + (Long) status.get(new Key("dropped-events"));
        Report.row(
                "Furthest that a bar was from its exact place, in frames",
                Report.format("%.2f, of %d bars; %d events late or lost", worstError, marks, astray),
                "under 1",
                worstError < 1 && astray == 0 && marks >= HOURS * 15L * BPM - 1);
        flat("Resident MB after each hour", resident);
        flat("The same for the isolated plugin", isolated);
        Report.row("Heap MB after each hour and a collection", heap);
    }

    private static void flat(String measure, List<Long> hours) {
        Report.row(
                measure,
                hours,
                "the last within 5% of the first two",
                hours.getLast() <= 1.05 * Collections.max(hours.subList(0, 2)));
    }

    private static long megabytes(long pid) throws IOException {
        return Math.round(
                Workshop.figure(Files.readString(Path.of("/proc/" + pid + "/status")), "VmRSS:") * 1024 / 1e6);
    }

    private void drive() {
        for (long at = 0; !over; at += FRAMES) {
            if (marks > 0) framesPlayed = at - firstMark;
            Rig.plan(session);
            client.process(period);
            for (int i = 0; i < FRAMES; i++) {
                if (level == 0 && period.outputs[1][i] > 0) mark(at + i);
                level = period.outputs[1][i];
            }
        }
    }

    private void mark(long at) {
        if (marks == 0) firstMark = at;
        worstError = Math.max(worstError, Math.abs(at - firstMark - marks++ * 240.0 * Workshop.RATE / BPM));
    }
}
