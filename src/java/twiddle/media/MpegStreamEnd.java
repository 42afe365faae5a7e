package twiddle.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import twiddle.base.FileErrors;

/** An MPEG program or transport stream states no length. All that can show a cut is a last packet that is not whole. */
final class MpegStreamEnd {
    private static final int TRANSPORT_PACKET = 188;
    private static final int TIMED_TRANSPORT_PACKET = 192;

    private static final int SYNC = 'G';

    /** Twice the longest packet. */
    private static final int TAIL_BYTES = 1 << 17;

    /** A Video CD may end with sectors of zeros. */
    private static final int VIDEO_CD_SECTOR = 2324;

    /** The zeros after each of its audio packs. */
    private static final int VIDEO_CD_TRAILER = 20;

    private static final String START_CODE = "\0\0\1";
    private static final char PROGRAM_END = 0xB9;
    private static final char PACK = 0xBA;
    private static final char FIRST_AUDIO_STREAM = 0xC0;

    private MpegStreamEnd() {}

    /** False for a file of any other kind. */
    static boolean isCut(Path file, FileKind kind) {
        if (kind != FileKind.MPEG_PROGRAM && kind != FileKind.MPEG_TRANSPORT) return false;
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long size = in.length();
            if (kind == FileKind.MPEG_TRANSPORT) {
                int packet = in.read() == SYNC ? TRANSPORT_PACKET : TIMED_TRANSPORT_PACKET;
                in.seek(size - TRANSPORT_PACKET);
                return size % packet != 0 || in.read() != SYNC;
            }
            byte[] tail = new byte[(int) Math.min(size, TAIL_BYTES)];
            in.seek(size - tail.length);
            in.readFully(tail);
            return !endsWithWholePacket(new String(tail, ISO_8859_1), size % VIDEO_CD_SECTOR == 0);
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    /** Walks from the last pack header, or from the first packet where packs are longer than the tail. */
    private static boolean endsWithWholePacket(String tail, boolean mayBePadded) {
        int lastPack = tail.lastIndexOf(START_CODE + PACK);
        int end = lastPack >= 0 ? lastPack : tail.indexOf(START_CODE + FIRST_AUDIO_STREAM);
        if (end < 0) return false;
        for (int length; (length = partLength(tail, end)) > 0; ) end += length;
        int left = tail.length() - end;
        return left >= 0 && (left <= VIDEO_CD_TRAILER || mayBePadded) && tail.endsWith("\0".repeat(left));
    }

    /** Of the pack header, packet or end code that starts here; 0 if none does. */
    private static int partLength(String tail, int at) {
        if (!tail.startsWith(START_CODE, at)) return 0;
        int code = byteAt(tail, at + 3);
        if (code < PROGRAM_END) return 0;
        if (code == PROGRAM_END) return 4;
        if (code > PACK) return 6 + (byteAt(tail, at + 4) << 8 | byteAt(tail, at + 5));
        boolean mpeg2 = byteAt(tail, at + 4) >> 6 == 1;
        return mpeg2 ? 14 + (byteAt(tail, at + 13) & 7) : 12;
    }

    private static int byteAt(String tail, int at) {
        return at < tail.length() ? tail.charAt(at) : 0;
    }
}
