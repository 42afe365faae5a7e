package twiddle.media;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;

/** Checks the outline of a MIDI file, since the JDK's parser drops missing tracks silently and explains little. */
final class MidiChunks {
    @Limit("Bytes in a MIDI file")
    static final int MAX_BYTES = 16 << 20;

    private static final int HEADER_BYTES = 14;
    private static final int CHUNK_HEADER = 8;
    private static final int MTRK = 0x4D54726B;
    private static final int RMID_HEADER = 20;

    private MidiChunks() {}

    static Sequence read(Path file) {
        byte[] bytes = UserFiles.bytes(file);
        if (bytes.length == 0) throw new TwiddleException(file + " is empty (0 bytes), so it holds no MIDI.");
        FileKind kind = FileKind.of(bytes);
        if (kind != FileKind.MIDI) {
            throw new TwiddleException(file + " is not a MIDI file: it is " + kind.description + ".");
        }
        if (bytes.length > MAX_BYTES) {
            throw new TwiddleException(file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB for MIDI.");
        }
        if (bytes[0] == 'R') bytes = Arrays.copyOfRange(bytes, Math.min(RMID_HEADER, bytes.length), bytes.length);
        check(file, ByteBuffer.wrap(bytes));
        try {
            return MidiSystem.getSequence(new ByteArrayInputStream(bytes));
        } catch (InvalidMidiDataException | IOException | IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw new TwiddleException(
                    file + " is a damaged MIDI file: it holds something that is no MIDI event. Export it again.", e);
        }
    }

    private static void check(Path file, ByteBuffer bytes) {
        if (bytes.limit() < HEADER_BYTES) throw Truncation.error(file, "it ends inside its header");
        int type = bytes.getChar(8);
        if (type > 1) {
            throw new TwiddleException(file + " is a MIDI file of type " + type + ". Export it as type 0 or 1.");
        }
        if (bytes.getChar(12) == 0 || (bytes.get(12) < 0 && bytes.get(13) == 0)) {
            throw new TwiddleException(file + " is a damaged MIDI file: its time division is 0.");
        }
        int tracks = bytes.getChar(10);
        long at = 0;
        for (int found = 0; found < tracks; ) {
            boolean headed = at + CHUNK_HEADER <= bytes.limit();
            long end = at + CHUNK_HEADER + (headed ? Integer.toUnsignedLong(bytes.getInt((int) at + 4)) : 0);
            if (end > bytes.limit()) {
                throw Truncation.error(file, "it ends before track " + (found + 1) + " of " + tracks + " does");
            }
            if (bytes.getInt((int) at) == MTRK) found++;
            at = end;
        }
    }
}
