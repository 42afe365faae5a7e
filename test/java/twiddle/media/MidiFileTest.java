package twiddle.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.TwiddleException;
import twiddle.media.MidiFile.Control;
import twiddle.media.MidiFile.Pressure;
import twiddle.media.MidiFile.Signature;
import twiddle.media.MidiFile.Tempo;
import twiddle.testing.MemoryCap;

/** The files are written byte by byte. Unless a test says otherwise a quarter note is 0x10 ticks. */
class MidiFileTest {
    private static final String END = " 00 FF2F00";

    @TempDir
    Path folder;

    private static byte[] smf(int type, int division, String... tracks) {
        StringBuilder hex = new StringBuilder("4D54686400000006%04X%04X%04X".formatted(type, tracks.length, division));
        for (String track : tracks) {
            String events = track.replace(" ", "");
            hex.append("4D54726B%08X".formatted(events.length() / 2)).append(events);
        }
        return HexFormat.of().parseHex(hex);
    }

    private MidiFile read(byte[] bytes) throws IOException {
        return MidiFile.read(Files.write(folder.resolve("Été.MID"), bytes));
    }

    private MidiFile track(String events) throws IOException {
        return read(smf(0, 0x10, events + END));
    }

    private static List<Tuple> notes(MidiFile file) {
        return file.notes().stream()
                .map(note -> tuple(note.pitch(), note.at(), note.end()))
                .toList();
    }

    @Test
    void followsRunningStatusAndVelocityZero() throws IOException {
        MidiFile file = track("00 933C7F 10 3C00 00 FF0101 41 00 4040 08 83407F");
        assertThat(file.notes())
                .containsExactly(
                        new MidiFile.Note(0, 1, 3, 60, 1, 64 / 127.0), new MidiFile.Note(1, 1.5, 3, 64, 64 / 127.0, 1));
        assertThat(file.statesTempo()).isFalse();
        assertThat(file.seconds(file.length())).isEqualTo(0.75);
    }

    @Test
    void mergesTracksUnderATempoMap() throws IOException {
        String conductor = "00 FF5103 0F4240 00 FF5804 06031808 20 FF5103 03D090" + END;
        MidiFile file = read(smf(1, 0x10, conductor, "30 903C40 10 803C00" + END, "00 913040 10 813000 40 FF2F00"));
        assertThat(notes(file)).containsExactly(tuple(48, 0.0, 1.0), tuple(60, 3.0, 4.0));
        assertThat(file.tempos()).containsExactly(new Tempo(0, 60), new Tempo(2, 240));
        assertThat(file.signatures()).containsExactly(new Signature(0, 6, 8));
        assertThat(file.length()).isEqualTo(5);
        assertThat(file.seconds(4)).isEqualTo(2.5);
    }

    @Test
    void smpteTimeIgnoresTempo() throws IOException {
        int millisecondTicks = 0xE728;
        MidiFile file = read(smf(0, millisecondTicks, "00 FF5103 0F4240 8768 903C40 8374 803C00" + END));
        assertThat(file.seconds(file.notes().getFirst().at())).isEqualTo(1);
        assertThat(file.seconds(file.notes().getFirst().end())).isEqualTo(1.5);
        assertThat(file.statesTempo()).isTrue();
    }

    @Test
    void pairsOverlappingNotesOldestFirst() throws IOException {
        assertThat(notes(track("00 803C00 00 903C40 10 903C40 10 803C00 10 803C00")))
                .containsExactly(tuple(60, 0.0, 2.0), tuple(60, 1.0, 3.0));
    }

    @Test
    void everyNoteEndsAfterItStarts() throws IOException {
        MidiFile file = track("00 903C40 00 913D40 00 902440 00 802400 10 B17B00 10 904040");
        assertThat(notes(file))
                .containsExactly(tuple(60, 0.0, 2.0), tuple(61, 0.0, 1.0), tuple(36, 0.0, 0.0625), tuple(64, 2.0, 3.0));
        assertThat(file.length()).isEqualTo(3);
    }

    @Test
    void thePedalCanBePlayedIntoTheNotes() throws IOException {
        MidiFile file = track("00 B0407F 00 903C40 00 904040 00 914340 10 803C00 00 804000 00 814300"
                + " 10 903C40 10 803C00 10 B04000 00 904840 10 804800");
        assertThat(file.controls()).containsExactly(new Control(0, 0, 64, 1), new Control(4, 0, 64, 0));
        assertThat(file.withPedalInNotes().controls()).isEmpty();
        assertThat(notes(file.withPedalInNotes()))
                .containsExactly(
                        tuple(60, 0.0, 2.0),
                        tuple(64, 0.0, 4.0),
                        tuple(67, 0.0, 1.0),
                        tuple(60, 2.0, 4.0),
                        tuple(72, 4.0, 5.0));
    }

    @Test
    void keepsControllersAndJoinsSysEx() throws IOException {
        MidiFile file = track("00 E27F7F 00 D27F 00 C200 00 A23C7F 00 F002 7E01 10 F702 02F7 00 F701 F8");
        assertThat(file.controls())
                .containsExactly(new Control(0, 2, 129, 1), new Control(0, 2, 128, 1), new Control(0, 2, 130, 0));
        assertThat(file.pressures()).containsExactly(new Pressure(0, 2, 60, 1));
        assertThat(file.sysEx())
                .singleElement()
                .extracting("bytes")
                .isEqualTo(HexFormat.of().parseHex("F07E0102F7"));
    }

    @Test
    void readsATrackWithNoEndMarker() throws IOException {
        assertThat(notes(read(smf(0, 0x10, "00 903C40 10 803C00")))).containsExactly(tuple(60, 0.0, 1.0));
    }

    @Test
    void namesWhatIsWrong() {
        byte[] whole = smf(1, 0x10, END, "00 903C40 10 803C00" + END);
        for (int length = 4; length < whole.length; length++) refused(Arrays.copyOf(whole, length), "truncated");
        refused(new byte[0], "is empty");
        refused(HexFormat.of().parseHex("524946460000000057415645"), "not a MIDI file: it is a WAV audio file");
        refused(smf(2, 0x10, END), "type 2");
        refused(smf(0, 0, END), "division is 0");
        refused(smf(0, 0x10, "00 3C40" + END), "damaged");
        refused(Arrays.copyOf(whole, MidiChunks.MAX_BYTES + 1), "limit of 16 MiB");
    }

    private void refused(byte[] bytes, String why) {
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(TwiddleException.class)
                .hasMessageContainingAll("Été.MID", why);
    }

    @Test
    void anyDamageGivesAFileOrAClearError() throws IOException {
        byte[] whole = smf(1, 0x10, "00 FF5103 0F4240" + END, "00 903C40 00 F002 7EF7 00 B0407F 10 803C00" + END);
        Random random = new Random(7);
        int read = 0;
        for (int trial = 0; trial < 2000; trial++) {
            byte[] bytes = whole.clone();
            for (int i = 0; i <= trial % 3; i++) bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Path damaged = Files.write(folder.resolve("Été.MID"), bytes);
            try {
                MidiFile file = MemoryCap.within(() -> MidiFile.read(damaged).withPedalInNotes());
                assertThat(file.notes()).allMatch(note -> note.at() < note.end() && note.end() <= file.length());
                read++;
            } catch (TwiddleException e) {
                assertThat(e).hasMessageContaining("Été.MID");
            }
        }
        assertThat(read).isBetween(100, 1900);
    }
}
