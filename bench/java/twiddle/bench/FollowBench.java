package twiddle.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import twiddle.base.ChildJvm;
import twiddle.testing.Clicks;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;
import twiddle.testing.JackRecording;
import twiddle.testing.NetworkNamespace;
import twiddle.testing.Program;

/** How far twiddle's onsets are from a leader's, in one recording of both. */
final class FollowBench {
    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("seconds", 600));
    private static final Duration BETWEEN_CHANGES = Duration.ofSeconds(15);

    /** By default JACK's own default. */
    private static final int FRAMES = Integer.getInteger("frames", 1024);

    private FollowBench() {}

    static void midiClock() throws Exception {
        try (JackRig rig = new JackRig(FRAMES);
                Program clock = new Program(
                        JackRig.onJack(Workshop.program("midi_clock").toString()))) {
            Eventually.holds(
                    "the clock is up",
                    () -> Program.run(JackRig.onJack("jack_connect", "clock:midi", "twiddle:midi_in"))
                                    .status()
                            == 0);
            rig.repl.value("(follow :midi-clock)");
            clock.type("\n");
            Thread.sleep(Duration.ofSeconds(1));
            play(rig, 16);
            try (JackRecording recording = record("clock:click")) {
                Thread.sleep(LENGTH);
                report("a MIDI clock with 1 ms of jitter, in sixteenths", recording, 2, rig);
            }
        }
    }

    static void link() throws Exception {
        ProcessBuilder inside = NetworkNamespace.around(ChildJvm.command(
                FollowBench.class, List.of("-Dseconds=" + LENGTH.toSeconds(), "-Dframes=" + FRAMES), List.of()));
        if (inside.inheritIO().start().waitFor() != 0) throw new AssertionError("The Link benchmark failed.");
    }

    /** Link's part, in a network namespace. The peer and twiddle take turns to change the tempo. */
    static void main() throws Exception {
        NetworkNamespace.requireInside();
        try (JackRig rig = new JackRig(FRAMES);
                Program peer = new Program(JackRig.onJack("LinkHut"))) {
            peer.type("a ");
            peer.awaitOut("playing");
            rig.repl.value("(follow :link)");
            Eventually.holds(
                    "the peer is found",
                    () -> rig.repl.value("(:peers (status))").equals("1"));
            play(rig, 4);
            try (JackRecording recording = record("LinkHut:out_1")) {
                Random random = new Random(1);
                for (int change = 0; change < LENGTH.dividedBy(BETWEEN_CHANGES); change++) {
                    if (change % 2 == 0) rig.repl.value("(bpm " + (100 + random.nextInt(41)) + ")");
                    String key = random.nextBoolean() ? "e" : "w";
                    for (int press = 0; press < 10; press++) {
                        if (change % 2 == 1) peer.type(key);
                        Thread.sleep(BETWEEN_CHANGES.dividedBy(100));
                    }
                    Thread.sleep(BETWEEN_CHANGES.multipliedBy(9).dividedBy(10));
                }
                report("a Link peer's beat", recording, 1, rig);
            }
        }
    }

    private static void play(JackRig rig, int notesInBar) throws InterruptedException {
        rig.repl.value("(plugin :p \"" + Fixtures.bundle("probe") + "\" {:class \"Probe\"})");
        rig.repl.value("(play :beat (legato 0.25 (notes :p \"60*" + notesInBar + "\")))");
        Thread.sleep(Duration.ofSeconds(5));
    }

    private static JackRecording record(String leader) {
        return new JackRecording(JackRig::onJack, Workshop.folder().resolve("follow.wav"), "twiddle:out_2", leader);
    }

    private static void report(String leader, JackRecording recording, double target, JackRig rig) {
        List<List<Clicks.Click>> clicks = recording.clicks();
        // The recording may begin and end between the two of a pair.
        List<Clicks.Click> theirs = clicks.getLast().subList(1, clicks.getLast().size() - 1);
        List<Clicks.Click> ours = theirs.stream()
                .map(click -> Clicks.nearest(clicks.getFirst(), click.frame()))
                .toList();
        double[] millis = IntStream.range(0, theirs.size())
                .mapToDouble(i -> Math.abs(ours.get(i).frame() - theirs.get(i).frame()) * 1000.0 / Workshop.RATE)
                .sorted()
                .toArray();
        long over = Arrays.stream(millis).filter(distance -> distance > target).count();
        int played =
                clicks.getFirst().indexOf(ours.getLast()) - clicks.getFirst().indexOf(ours.getFirst()) + 1;
        Report.row(
                "ms from " + leader,
                Report.format(
                        "%s; %.2f at the 99th percentile; %d of %d over; %s xruns",
                        Spread.of(millis),
                        millis[millis.length * 99 / 100],
                        over,
                        millis.length,
                        rig.repl.value("(:xruns (status))")),
                Report.format("%.0f", target),
                over == 0);
        Report.row(
                "onsets of twiddle's, and of the leader's",
                played + " and " + theirs.size(),
                "the same",
                played == theirs.size());
    }
}
