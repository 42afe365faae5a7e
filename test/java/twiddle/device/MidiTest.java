package twiddle.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import twiddle.device.Probe.Heard;

class MidiTest {
    @Test
    void javaSoundCarriesNotesClockAndSysexBothWays() {
        Probe probe = new Probe();
        try (Driver driver = Driver.open("silent", probe)) {
            assertThat(driver.midiPorts().inputs()).contains(LoopbackMidi.NAME).doesNotContain("Real Time Sequencer");
            driver.connectMidiIn("test loopback");
            driver.connectMidiIn("test loopback");
            driver.connectMidiOut("test loopback");
            probe.toSend = new byte[][] {{(byte) 0x91, 60, 99}, {(byte) 0xF8}, {(byte) 0xF0, 7, 8, (byte) 0xF7}};
            assertThat(probe.awaitHeard(3))
                    .extracting(Heard::status, Heard::first, Heard::length)
                    .containsExactly(tuple(0xF0, 7, 4), tuple(0xF8, 0, 1), tuple(0x91, 60, 3));
            assertThat(driver.stats().allocatedBytes()).isZero();
        }
        assertThat(LoopbackMidi.CABLE.isOpen()).isFalse();
    }

    @Test
    void aPortIsNamedByAnyPartThatOnlyItHas() {
        MidiPorts ports = new MidiPorts(List.of("Keys", "Keys 2", "Pads"), List.of());
        assertThat(ports.input("Keys")).isEqualTo("Keys");
        assertThat(ports.input("pad")).isEqualTo("Pads");
        assertThatThrownBy(() -> ports.input("key")).hasMessageContaining("Keys, Keys 2");
        assertThatThrownBy(() -> ports.input("Pods")).hasMessageContaining("Did you mean Pads?");
        assertThatThrownBy(() -> ports.output("Pads")).hasMessageContaining("There are none");
    }

    @Test
    void aPeriodHoldsMidiUpToItsLimitsAndTheRestWaitsForTheNext() {
        Pump pump = Pump.rehearsal(48_000, 64);
        for (int i = 0; i <= MidiBuffer.MAX_MESSAGES; i++) pump.midiIn.offer(0, new byte[3], 0, 3);
        assertThat(pump.begin(64).midiIn.size()).isEqualTo(MidiBuffer.MAX_MESSAGES);
        assertThat(pump.begin(64).midiIn.size()).isOne();

        byte[] longest = new byte[MidiBuffer.MAX_BYTES + 1];
        assertThat(pump.midiIn.offer(0, longest, 0, MidiBuffer.MAX_BYTES + 1)).isFalse();
        assertThat(pump.midiIn.offer(0, longest, 0, MidiBuffer.MAX_BYTES)).isTrue();
        assertThat(pump.midiIn.offer(0, longest, 0, 1)).isTrue();
        assertThat(pump.begin(64).midiIn.size()).isOne();
        assertThat(pump.begin(64).midiIn.length(0)).isOne();
    }

    @Test
    void theRingKeepsMessagesWholeAsItWrapsRound() {
        MidiRing ring = new MidiRing();
        byte[] message = new byte[1000];
        byte[] received = new byte[1000];
        for (int i = 0; i < 5000; i++) {
            Arrays.fill(message, (byte) i);
            int length = 1 + i % 1000;
            assertThat(ring.offer(i, message, 0, length)).isTrue();
            assertThat(ring.time()).isEqualTo(i);
            assertThat(Arrays.equals(received, 0, ring.peek(received), message, 0, length))
                    .isTrue();
            ring.remove();
        }
        assertThat(ring.isEmpty()).isTrue();
    }
}
