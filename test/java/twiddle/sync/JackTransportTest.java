package twiddle.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.pattern.Patterns;
import twiddle.testing.Clicks;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;
import twiddle.testing.JackRecording;
import twiddle.testing.JackServer;
import twiddle.testing.Program;

/** JACK's transport, latency, freewheel and track ports, with JACK's own tools as the other clients. */
class JackTransportTest {
    private final JackServer jack = new JackServer(48_000, 256);
    private final ProbeSet set = new ProbeSet();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        set.close();
        jack.close();
    }

    private JackRecording record(String... ports) {
        return new JackRecording(jack::command, folder.resolve("take.wav"), ports);
    }

    private static void assertEvenlySpaced(List<Clicks.Click> clicks, long frames, int slack) {
        for (int i = 1; i < clicks.size(); i++)
            assertThat(clicks.get(i).frame() - clicks.getFirst().frame())
                    .as("click %d of %s", i, clicks)
                    .isBetween(i * frames - slack, i * frames + slack);
    }

    @Test
    void followsAnotherMastersTempoPlaceAndStops() {
        try (Program master = new Program(jack.command("jack_transport"))) {
            master.type("tempo 480\nmaster\nlocate 0\n");
            set.follow("jack");
            set.await("bpm", 480.0);
            set.play("<[11 12 13 14] [21 22 23 24] [31 32 33 34] [41 42 43 44]>");
            assertThatThrownBy(() -> set.session.patterns().bpm(100, null)).hasMessageContaining("JACK's transport");
            try (JackRecording recording = record("twiddle:out_2")) {
                for (double bar : new double[] {0.3, 0.9}) {
                    master.type("play\n");
                    Eventually.holds("it rolls", () -> set.bar() > bar);
                    master.type("stop\n");
                    set.await("rolling?", false);
                }
                int before = (int) Math.ceil(set.bar() * 4);
                master.type("locate 48000\n");
                Eventually.holds("bar 2", () -> Math.abs(set.bar() - 2) < 1e-3);
                master.type("play\n");
                set.awaitBars(1);
                List<Clicks.Click> clicks = recording.clicks().getFirst();
                assertThat(clicks.subList(0, before))
                        .extracting(ProbeSet::pitch)
                        .isEqualTo(IntStream.range(0, before)
                                .mapToObj(i -> 11 + i / 4 % 4 * 10 + i % 4)
                                .toList());
                assertThat(clicks.subList(before, before + 4))
                        .extracting(ProbeSet::pitch)
                        .containsExactly(31, 32, 33, 34);
            }
            master.finish("quit\n");
        }
        assertThat(set.status("allocated-bytes")).isEqualTo(0L);
    }

    @Test
    void asMasterItGivesItsBarsToOthersAndAnExportIsExact() {
        set.session.patterns().bpm(180, null);
        set.session.patterns().timeSignature(List.of(3, 4));
        set.follow("jack", "master?", true);
        set.play("100 50 50");
        set.transport(5);
        try (Program shown = new Program(jack.command("stdbuf", "-oL", "jack_showtime"))) {
            shown.awaitOut("frame = 240000 .*BBT: +6\\|1\\|0000");
            shown.signal("INT");
            shown.finish("");
        }
        try (JackRecording recording = record("twiddle:out_2")) {
            set.transport("start");
            jack.run("jack_freewheel", "y");
            set.awaitBars(6);
            jack.run("jack_freewheel", "n");
            recording.awaitBytes(Short.BYTES * 8 * 48_000);
            List<Clicks.Click> clicks = recording.clicks().getFirst();
            assertThat(clicks).hasSizeGreaterThanOrEqualTo(18);
            assertEvenlySpaced(clicks.subList(0, 18), 16_000, 0);
            assertThat(clicks).extracting(ProbeSet::pitch).startsWith(100, 50, 50, 100);
        }
        assertThat(set.status("late-events")).isEqualTo(0L);
    }

    @Test
    void aTimeSignatureWaitsForTheBarLine() {
        set.session.patterns().bpm(180, null);
        set.follow("jack", "master?", true);
        set.play("<[11 12 13 14] [21 22 23 24] [31 32 33 34]>");
        try (JackRecording recording = record("twiddle:out_2")) {
            set.transport("start");
            Eventually.holds("it rolls", () -> set.bar() > 0);
            set.session.patterns().timeSignature(List.of(2, 4));
            Eventually.holds("the third bar", () -> set.bar() > 3);
            List<Clicks.Click> clicks = recording.clicks().getFirst();
            assertEvenlySpaced(clicks.subList(0, 5), 16_000, 0);
            assertEvenlySpaced(clicks.subList(8, 12), 8_000, 1);
        }
    }

    @Test
    void aRealMidiClockIsFollowedFromItsStart() {
        set.follow("midi-clock");
        try (Program clock = new Program(jack.command("jack_midi_clock", "-b", "240", "-B", "twiddle:midi_in"));
                Program transport = new Program(jack.command("jack_transport"))) {
            Eventually.holds(
                    clock::toString,
                    Eventually.CAP,
                    () -> !jack.connections("twiddle:midi_in").isEmpty());
            transport.type("play\n");
            set.await("leader?", true);
            transport.type("stop\n");
            set.await("rolling?", false);
            set.play("<[11 12 13 14] [21 22 23 24]>");
            try (JackRecording recording = record("twiddle:out_2")) {
                transport.type("locate 0\n");
                // From anywhere else this leader would send Continue.
                try (Program shown = new Program(jack.command("stdbuf", "-oL", "jack_showtime"))) {
                    shown.awaitOut("frame = 0 ");
                    shown.signal("INT");
                    shown.finish("");
                }
                transport.type("play\n");
                set.await("rolling?", true);
                set.awaitBars(2);
                assertThat(recording.clicks().getFirst())
                        .extracting(ProbeSet::pitch)
                        .startsWith(11, 12, 13, 14, 21, 22, 23, 24);
            }
            assertThat((Double) set.status("bpm")).isCloseTo(240, within(0.5));
            clock.signal("INT");
            clock.finish("");
            transport.finish("quit\n");
        }
    }

    @Test
    void aSetThatLeadsStandsStillThroughAnotherClientsExport() {
        set.play("60*4");
        set.awaitBars(0.1);
        jack.run("jack_freewheel", "y");
        double bar = set.bar();
        long callbacks = (Long) set.status("callbacks");
        Eventually.holds("bars' worth of periods", () -> (Long) set.status("callbacks") > callbacks + 2000);
        assertThat(set.bar()).isEqualTo(bar);
        jack.run("jack_freewheel", "n");
        set.awaitBars(0.1);
    }

    @Test
    void portsCarryTheLatencyAndTracksStayInStep() {
        set.session
                .plugins()
                .load(
                        "late",
                        Fixtures.bundle("probe").toString(),
                        Plain.map("class", "Probe", "params", Plain.map("latency", 480)));
        set.session.mixer().ports("probe", true);
        for (String port : List.of("out_1", "midi_out", "track_probe_2"))
            Eventually.holds(
                    port,
                    () -> jack.run("jack_lsp", "-l", "twiddle:" + port).contains("capture latency = [ 480 480 ]"));
        assertThat(jack.run("jack_lsp", "-l", "twiddle:in_1")).contains("playback latency = [ 736 736 ]");
        set.session.patterns().bpm(480, null);
        try (JackRecording recording = record("twiddle:out_2", "twiddle:track_probe_2")) {
            set.session
                    .patterns()
                    .play(
                            Map.of(
                                    "a",
                                    Patterns.notes(ProbeSet.PROBE, "10 ~"),
                                    "b",
                                    Patterns.notes(new Key("late"), "20 ~")),
                            null);
            set.awaitBars(1.5);
            List<List<Clicks.Click>> clicks = recording.clicks();
            assertThat(clicks.getFirst()).extracting(ProbeSet::pitch).startsWith(30, 30);
            assertThat(clicks.getLast()).extracting(ProbeSet::pitch).startsWith(10, 10);
            assertThat(clicks.getLast().getFirst().frame())
                    .isEqualTo(clicks.getFirst().getFirst().frame());
        }
        set.session.plugins().unload("probe");
        Eventually.holds(
                "the ports go with the track", () -> !jack.run("jack_lsp").contains("track_"));
    }

    @Test
    void aServerThatGoesLeavesTheTempoAndTheNextGetsThePortsAndTheMaster() {
        set.session.mixer().ports("probe", true);
        set.follow("jack", "master?", true);
        set.transport("start");
        set.await("rolling?", true);
        jack.stop();
        set.awaitNotice("JACK's transport has gone. The set goes on at 120");
        set.awaitBars(0.1);
        jack.start(48_000, 256);
        jack.awaitPort("twiddle:track_probe_1");
        set.await("leader?", true);
        set.await("rolling?", false);
    }
}
