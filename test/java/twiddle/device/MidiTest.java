package twiddle.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import twiddle.device.Probe.Heard;
import twiddle.testing.Race;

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
        PeriodProcessor periods = PeriodProcessor.rehearsal(48_000, 64);
        for (int i = 0; i <= MidiBuffer.MAX_MESSAGES; i++) periods.midiIn.offer(0, new byte[3], 0, 3);
        assertThat(periods.begin(64).midiIn.size()).isEqualTo(MidiBuffer.MAX_MESSAGES);
        assertThat(periods.begin(64).midiIn.size()).isOne();

        byte[] longest = new byte[MidiBuffer.MAX_BYTES + 1];
        assertThat(periods.midiIn.offer(0, longest, 0, MidiBuffer.MAX_BYTES + 1))
                .isFalse();
        assertThat(periods.midiIn.offer(0, longest, 0, MidiBuffer.MAX_BYTES)).isTrue();
        assertThat(periods.midiIn.offer(0, longest, 0, 1)).isTrue();
        assertThat(periods.begin(64).midiIn.size()).isOne();
        assertThat(periods.begin(64).midiIn.length(0)).isOne();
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

    @Test
    void theRingLosesAndTearsNothingBetweenTwoThreads() {
        MidiRing ring = new MidiRing();
        AtomicLong received = new AtomicLong();
        byte[] into = new byte[256];
        try (Race reader = new Race(() -> {
            if (ring.isEmpty()) return;
            long number = received.get();
            int length = ring.peek(into);
            boolean whole = ring.time() == number && length == Byte.toUnsignedInt(into[0]);
            for (int i = 1; i < length; i++) whole &= into[i] == (byte) number;
            if (!whole) throw new AssertionError("Message " + number + " is not as it was sent.");
            ring.remove();
            received.incrementAndGet();
        })) {
            Random random = new Random(9);
            byte[] message = new byte[256];
            for (int i = 0; i < 200_000; i++) {
                // Short messages fill the ring's slots first, and long ones its bytes.
                int length = 1 + random.nextInt(i / 20_000 % 2 == 0 ? 3 : 100);
                long number = i;
                Arrays.fill(message, (byte) i);
                message[0] = (byte) length;
                reader.await(() -> ring.offer(number, message, 0, length));
            }
            reader.await(() -> received.get() == 200_000);
        }
    }
}
