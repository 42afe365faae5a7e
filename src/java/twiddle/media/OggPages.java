package twiddle.media;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The pages of an Ogg file (RFC 3533), little-endian.
 *
 * <pre>
 * 0 "OggS"   5 flags   14 serial number   22 checksum   26 segment count   27 segment sizes, then the segments
 * </pre>
 */
final class OggPages {
    private static final int MAGIC = 0x5367674F;
    private static final int FLAGS = 5;
    private static final int SERIAL = 14;
    private static final int CHECKSUM = 22;
    private static final int SEGMENTS = 26;
    private static final int HEADER_BYTES = 27;
    private static final int MAX_PAGE_BYTES = HEADER_BYTES + 255 + 255 * 255;
    private static final int BEGINNING_OF_STREAM = 2;
    private static final int END_OF_STREAM = 4;
    private static final int POLYNOMIAL = 0x04C11DB7;

    private OggPages() {}

    /** Whether a complete page near the end of the file closes the stream. */
    static boolean isWhole(FileChannel file) throws IOException {
        ByteBuffer tail = ByteBuffer.allocate(2 * MAX_PAGE_BYTES).order(LITTLE_ENDIAN);
        file.read(tail, Math.max(0, file.size() - tail.capacity()));
        tail.flip();
        for (int at = tail.limit() - HEADER_BYTES; at >= 0; at--) {
            if (pageBytes(tail, at) > 0) return (tail.get(at + FLAGS) & END_OF_STREAM) != 0;
        }
        return false;
    }

    /** Whether more than one stream is in the file, one after another or side by side. */
    static boolean hasSeveralStreams(FileChannel file) throws IOException {
        ByteBuffer page = ByteBuffer.allocate(MAX_PAGE_BYTES).order(LITTLE_ENDIAN);
        int count = 0;
        int serial = 0;
        for (long at = 0; file.read(page.clear(), at) > 0; ) {
            int size = pageBytes(page.flip(), 0);
            // Damage may have taken a stream's first page.
            if (size > 0 && ((page.get(FLAGS) & BEGINNING_OF_STREAM) != 0 || page.getInt(SERIAL) != serial)) {
                count++;
                serial = page.getInt(SERIAL);
            }
            at += size > 0 ? size : nextMagic(page);
        }
        return count > 1;
    }

    private static int nextMagic(ByteBuffer bytes) {
        int at = 1;
        while (at + Integer.BYTES <= bytes.limit() && bytes.getInt(at) != MAGIC) at++;
        return at;
    }

    /** libsndfile draws the stream's serial number from the clock; with a fixed one, equal audio gives equal bytes. */
    static void fixSerial(Path path) throws IOException {
        ByteBuffer page = ByteBuffer.allocate(MAX_PAGE_BYTES).order(LITTLE_ENDIAN);
        try (FileChannel file = FileChannel.open(path, READ, WRITE)) {
            for (long at = 0; file.read(page.clear(), at) > 0; ) {
                int size = pageBytes(page.flip(), 0);
                if (size == 0) throw new IOException("the encoder left a broken page at byte " + at);
                page.putInt(SERIAL, 1).putInt(CHECKSUM, 0).putInt(CHECKSUM, checksum(page, size));
                file.write(page.limit(HEADER_BYTES), at);
                at += size;
            }
        }
    }

    /** 0 where no complete page starts there. */
    private static int pageBytes(ByteBuffer bytes, int at) {
        int available = bytes.limit() - at;
        if (available < HEADER_BYTES || bytes.getInt(at) != MAGIC) return 0;
        int segments = Byte.toUnsignedInt(bytes.get(at + SEGMENTS));
        int size = HEADER_BYTES + segments;
        for (int i = 0; i < segments && size <= available; i++) {
            size += Byte.toUnsignedInt(bytes.get(at + HEADER_BYTES + i));
        }
        return size <= available ? size : 0;
    }

    private static int checksum(ByteBuffer page, int size) {
        int crc = 0;
        for (int i = 0; i < size; i++) {
            crc ^= page.get(i) << 24;
            for (int bit = 0; bit < 8; bit++) crc = (crc << 1) ^ ((crc >> 31) & POLYNOMIAL);
        }
        return crc;
    }
}
