package twiddle.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.device.Probe.Heard;
import twiddle.testing.Eventually;
import twiddle.testing.JackServer;
import twiddle.testing.Program;

class JackTest {
    private final List<String> notices = new CopyOnWriteArrayList<>();
    private final Notices.Subscription subscription = Notices.listen(notices::add);
    private final JackServer jack = new JackServer(48_000, 256);
    private final Probe probe = new Probe();
    private final Driver driver = Driver.open(null, probe);

    @AfterEach
    void close() {
        driver.close();
        jack.close();
        subscription.close();
    }

    @Test
    void playsToTheSpeakersAndListensOnlyWhenAsked() {
        assertThat(driver.description()).isEqualTo("JACK (as twiddle), 48000 Hz, 256 frames");
        assertThat(jack.connections("twiddle:out_1")).containsExactly("system:playback_1");
        assertThat(jack.connections("twiddle:out_2")).containsExactly("system:playback_2");
        assertThat(jack.connections("twiddle:in_1")).isEmpty();

        driver.openInput();
        assertThat(jack.connections("twiddle:in_2")).containsExactly("system:capture_2");
        jack.run("jack_connect", "twiddle:out_1", "twiddle:in_2");
        jack.run("jack_connect", "twiddle:out_2", "twiddle:in_1");
        Eventually.holds(
                "the outputs come round, crossed",
                () -> probe.lastLeftInput == Probe.RIGHT && probe.lastRightInput == Probe.LEFT);
    }

    @Test
    void midiFromAnotherProgramKeepsItsFrames() {
        try (Program _ = sequencer()) {
            assertThat(onceActive(() -> driver.connectMidiIn("SEQ"))).isEqualTo("seq:out");
            List<Heard> notes = probe.awaitHeard(12).stream()
                    .filter(heard -> heard.status() == 0x90)
                    .dropWhile(heard -> heard.first() != 60)
                    .toList();
            long first = notes.getFirst().frame();
            assertThat(notes)
                    .extracting(Heard::first, heard -> heard.frame() - first)
                    .startsWith(tuple(60, 0L), tuple(64, 1001L), tuple(60, 3001L), tuple(64, 4002L));
            assertThat(driver.stats().allocatedBytes()).isZero();
        }
    }

    @Test
    void midiGoesOutInOrderOfFrame() {
        try (Program dump = new Program(jack.command("stdbuf", "-oL", "jack_midi_dump", "dump"))) {
            jack.awaitPort("dump:input");
            onceActive(() -> driver.connectMidiOut("dump"));
            probe.awaitMoreFrames(1024);
            probe.toSend = new byte[][] {{(byte) 0x90, 61, 100}, {(byte) 0xF0, 1, 2, 3, (byte) 0xF7}};
            dump.awaitOut("(?s) 90: f0 01 02 03 f7.* 100: 90 3d 64");
            dump.signal("INT"); // the only signal on which it leaves the server properly
            dump.finish("");
            assertThat(driver.stats().allocatedBytes()).isZero();
        }
    }

    @Test
    void followsTheBufferSize() {
        jack.run("jack_bufsize", "1024");
        Eventually.holds("longer periods", () -> probe.lastFrames == 1024);
        jack.run("jack_bufsize", "128");
        Eventually.holds("both are reported", () -> notices.contains("JACK has changed to 48000 Hz, 128 frames."));
        Eventually.holds("shorter periods", () -> probe.lastFrames == 128);
        assertThat(probe.prepared).containsExactly("48000/256", "48000/1024");
    }

    @Test
    void outlivesItsServerAndReconnectsToTheNext() {
        driver.openInput();
        try (Program _ = sequencer()) {
            onceActive(() -> driver.connectMidiIn("seq"));
            jack.kill();
        }
        awaitNotices("has gone", 1);
        probe.awaitMoreFrames(4800);
        assertThat(driver.midiPorts().inputs()).doesNotContain("seq:out");

        jack.start(44_100, 512);
        awaitNotices("JACK is back, at 44100 Hz, 512 frames.", 1);
        assertThat(probe.prepared).containsExactly("48000/256", "44100/512");
        assertThat(jack.connections("twiddle:out_1")).containsExactly("system:playback_1");
        assertThat(jack.connections("twiddle:in_1")).containsExactly("system:capture_1");
        try (Program _ = sequencer()) {
            Eventually.holds(
                    "MIDI is back", () -> jack.connections("twiddle:midi_in").contains("seq:out"));
        }

        jack.stop();
        awaitNotices("has gone", 2);
        probe.awaitMoreFrames(4800);
        assertThatThrownBy(() -> Driver.open("jack", Client.SILENCE)).hasMessageContaining("No JACK server");
    }

    /** The machine may have no card, so ALSA's default device is made to lead into the JACK server. */
    @Test
    void javaSoundPlaysAndRecordsThroughAlsa() {
        ProcessBuilder child = jack.adopt(ChildJvm.command(OnJavaSound.class, List.of(), List.of()));
        child.environment().put("ALSA_CONFIG_PATH", "test/resources/twiddle/device/alsa-into-jack.conf");
        try (Program program = new Program(child)) {
            program.awaitOut("system sound .* heard 0.25 -0.5");
            Eventually.holds(
                    "its output arrives",
                    () -> probe.lastLeftInput == Probe.LEFT && probe.lastRightInput == Probe.RIGHT);
            assertThat(program.finish("").status()).isZero();
        }
    }

    static final class OnJavaSound {
        private OnJavaSound() {}

        static void main() {
            Probe probe = new Probe();
            try (Driver driver = Driver.open("system", probe)) {
                driver.openInput();
                Eventually.holds(
                        "input", () -> probe.lastLeftInput == Probe.LEFT && probe.lastRightInput == Probe.RIGHT);
                System.out.println(driver.description() + " heard " + Probe.LEFT + " " + Probe.RIGHT);
                IO.readln();
            }
        }
    }

    /** Notes 60 and 64, 1001 frames apart, every 3001 frames: never on the edge of a period for long. */
    private Program sequencer() {
        Program program =
                new Program(jack.command("jack_midiseq", "seq", "3001", "0", "60", "500", "1001", "64", "500"));
        jack.awaitPort("seq:out");
        return program;
    }

    /** A program's ports are listed a moment before it is active and they can be connected. */
    private static String onceActive(Supplier<String> connect) {
        AtomicReference<String> port = new AtomicReference<>();
        Eventually.holds("it connects", () -> catchThrowable(() -> port.set(connect.get())) == null);
        return port.get();
    }

    private void awaitNotices(String text, int count) {
        Eventually.holds(
                text,
                () -> notices.stream().filter(notice -> notice.contains(text)).count() == count);
    }
}
