package twiddle.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.osc.OscMessage;
import twiddle.pattern.Patterns;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.JackRecording;
import twiddle.testing.JackServer;
import twiddle.testing.Program;

/** With liblo's programs as the other side, and hand-made packets where those cannot make them. */
class OscTest {
    private static final long SECONDS_TO_1970 = 2_208_988_800L;

    private final JackServer jack = new JackServer(48_000, 256);
    private final ProbeSet set = new ProbeSet();
    private final int port =
            (Integer) set.session.osc().start(Plain.map("port", 0)).get(new Key("port"));

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        set.close();
        jack.close();
    }

    private void send(Object... words) {
        External.run(Stream.concat(Stream.of("oscsend", "127.0.0.1", port), Stream.of(words))
                .toArray());
    }

    private void send(DatagramSocket from, byte[] packet) throws IOException {
        from.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
    }

    private static DatagramSocket socket() throws IOException {
        return new DatagramSocket(0, InetAddress.getLoopbackAddress());
    }

    private static byte[] bundle(Instant time, Object... dirt) {
        return bundle(time, 1, new OscMessage("/dirt/play", List.of(dirt)));
    }

    private static byte[] bundle(Instant time, int copies, OscMessage each) {
        byte[] message = each.bytes();
        ByteBuffer packet = ByteBuffer.allocate(16 + copies * (4 + message.length))
                .put("#bundle\0".getBytes(UTF_8))
                .putInt((int) (time.getEpochSecond() + SECONDS_TO_1970))
                .putInt((int) (((long) time.getNano() << 32) / 1_000_000_000));
        for (int i = 0; i < copies; i++) packet.putInt(message.length).put(message);
        return packet.array();
    }

    private void awaitValue(String owner, String name, double value) {
        Supplier<Object> now = () -> ((Map<?, ?>) set.session
                        .params()
                        .describe(new Key(owner), new Key(name))
                        .data())
                .get(new Key("value"));
        Eventually.holds(
                () -> name + " is " + value + ", not " + now.get(),
                Eventually.CAP,
                () -> Math.abs(((Number) now.get()).doubleValue() - value) < 1e-3 * Math.max(1, value));
    }

    @Test
    void addressesSetParametersInRealUnitsAsTextOrNormalized() {
        set.session.plugins().load("synth", "Twiddle Synth", null);
        set.session.mixer().track(new Key("lead"), List.of(new Key("synth")));
        send("/synth/cutoff", "f", 440);
        awaitValue("synth", "cutoff", 440);
        send("/synth/cutoff", "s", "2 kHz");
        awaitValue("synth", "cutoff", 2000);
        send("/synth/resonance/norm", "d", 0.25);
        awaitValue("synth", "resonance", 25);
        send("/track/lead/gain", "i", -6);
        awaitValue("track/lead", "gain", -6);
        assertThat(set.status("allocated-bytes")).isEqualTo(0L);
    }

    @Test
    void whatCannotBeUsedIsNamedAndCountedAndNothingIsEvaluated() {
        Path witness = folder.resolve("witness");
        send("/probe/levle", "f", 1);
        send("/probe/level", "s", "#=(spit \"" + witness + "\" 1)");
        send("/probe/level/norm", "f", 2);
        send("/probe/level");
        send("/dirt/play", "ss", "s", "\u001b[2Jbd");
        Eventually.holds("all are refused", () -> set.oscCount("refused") == 5);
        set.awaitNotice("is no plugin's key");
        assertThat(set.notices)
                .anyMatch(text -> text.contains("/probe/levle") && text.contains(":level"))
                .noneMatch(text -> text.contains("\u001b"));
        assertThat(witness).doesNotExist();
    }

    @Test
    void aLearnedAddressIsSavedWithTheSet() {
        set.session.learnAndCapture().learn(ProbeSet.PROBE, new Key("level"), null);
        Eventually.holds("it is learned", () -> {
            send("/1/fader3", "f", 0.5);
            return Edn.write(set.session.sets().current()).contains("/1/fader3");
        });
        Path file = folder.resolve("set.edn");
        set.session.sets().save(file.toString());
        set.session.learnAndCapture().unlearn(ProbeSet.PROBE, new Key("level"));
        assertThat(Edn.write(set.session.sets().current())).doesNotContain("/1/fader3");
        set.session.sets().load(file.toString());
        send("/1/fader3", "f", 0.75);
        awaitValue("probe", "level", 0.75);
    }

    @Test
    void bundlesPlayInTheOrderOfTheirTimeTagsThroughAFloodOfRubbish() throws IOException {
        set.session.plugins().load("other", Fixtures.bundle("probe").toString(), Plain.map("class", "Probe"));
        try (DatagramSocket tidal = socket();
                DatagramSocket flooder = socket();
                JackRecording recording =
                        new JackRecording(jack::command, folder.resolve("take.wav"), "twiddle:out_2")) {
            Instant first = Instant.now().plusMillis(1200);
            for (int i = 3; i >= 0; i--)
                send(
                        tidal,
                        bundle(
                                first.plusMillis(250L * i),
                                "s",
                                "probe",
                                i % 2 == 0 ? "n" : "note",
                                i * 2.0,
                                "sustain",
                                0.05,
                                "level",
                                i / 4.0));
            send(tidal, bundle(first.plusSeconds(3600), "s", "probe"));
            Eventually.holds("they are in", () -> set.oscCount("received") == 5);
            Random random = new Random(1);
            byte[] good = bundle(Instant.EPOCH, "s", "nobody", "n", 1L);
            while (Instant.now().isBefore(first.plusMillis(1000))) {
                byte[] bad = Arrays.copyOf(good, random.nextInt(good.length));
                for (int i = 0; i < 2 && bad.length > 0; i++) bad[random.nextInt(bad.length)] = (byte) random.nextInt();
                send(flooder, bad);
                LockSupport.parkNanos(20_000);
            }
            awaitValue("probe", "level", 0.75);
            assertThat(recording.clicks().getFirst())
                    .extracting(ProbeSet::pitch)
                    .containsExactly(60, 62, 64, 66);
        }
        assertThat(set.oscCount("malformed")).isPositive();
        assertThat(set.oscCount("dropped")).isGreaterThan(1);
        set.awaitNotice("Is the sender's clock right?");
        assertThat(set.status("allocated-bytes")).isEqualTo(0L);
    }

    @Test
    void oneSendersHugeBundleLeavesRoomForAnothersNote() throws IOException {
        try (DatagramSocket tidal = socket();
                DatagramSocket flooder = socket()) {
            Instant time = Instant.now().plusMillis(500);
            send(flooder, bundle(time, 2000, new OscMessage("/probe/level", List.of(0.25))));
            send(tidal, bundle(time.plusMillis(10), "s", "probe", "level", 0.75));
            awaitValue("probe", "level", 0.75);
        }
        assertThat(set.oscCount("dropped")).isPositive();
    }

    @Test
    void tidalsControllersGoOutWithNoNote() {
        try (Program dump = new Program(jack.command("stdbuf", "-oL", "jack_midi_dump"))) {
            jack.awaitPort("midi-monitor:input");
            jack.run("jack_connect", "twiddle:midi_out", "midi-monitor:input");
            send("/dirt/play", "sssfsf", "s", "midi-out", "ccn", 74, "ccv", 30);
            send("/dirt/play", "sssf", "s", "midi-out", "n", 2);
            dump.awaitOut("90 3e");
            dump.signal("INT");
            assertThat(dump.finish("").out()).contains("b0 4a 1e").doesNotContain("90 3c");
        }
    }

    @Test
    void patternsSendTheirValues() throws IOException {
        int free;
        try (DatagramSocket probe = socket()) {
            free = probe.getLocalPort();
        }
        try (Program dump = new Program(new ProcessBuilder("oscdump", "-L", "" + free))) {
            set.session.osc().sendTo(Plain.map("port", free));
            set.session.patterns().bpm(960, null);
            set.session.patterns().play(Map.of("flash", Patterns.call("osc", List.of("/flash", "1 0.5 red"))), null);
            dump.awaitOut("/flash f 1.0+\\n.*/flash f 0.50+\\n.*/flash s \"red\"");
        }
        assertThat(set.status("allocated-bytes")).isEqualTo(0L);
    }

    @Test
    void aPortInUseIsNamedAndTheOldServerGoesOn() throws IOException {
        try (DatagramSocket taken = socket()) {
            assertThatThrownBy(() -> set.session.osc().start(Plain.map("port", taken.getLocalPort())))
                    .hasMessageContaining("127.0.0.1:" + taken.getLocalPort());
        }
        send("/probe/level", "f", 0.5);
        awaitValue("probe", "level", 0.5);
        set.session.osc().stop();
        try (DatagramSocket again = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
            assertThat(again.isBound()).isTrue();
        }
    }
}
