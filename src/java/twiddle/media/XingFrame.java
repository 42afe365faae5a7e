package twiddle.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The silent first frame, tagged "Xing" or "Info", in which most encoders state the length of an MP3 file. */
final class XingFrame {
    private static final int EXAMINED_BYTES = 64;
    private static final int ID3_HEADER_BYTES = 10;
    private static final int HAS_FRAMES = 1;
    private static final int HAS_BYTES = 2;
    private static final int SMALLEST_FRAME_BYTES = 24;
    private static final int FEW_FRAMES = 3;
    private static final int PADDING_BYTES = 8192;

    // In the second byte of a frame: the end of the sync word, and the layer.
    private static final int LAYER_3_MASK = 0xE6;
    private static final int LAYER_3 = 0xE2;

    private static final int[] MPEG1_RATES = {44_100, 48_000, 32_000};

    private final Path file;
    private final ByteBuffer frame = ByteBuffer.allocate(2 * EXAMINED_BYTES);
    private final long start;
    private final int tag;

    XingFrame(Path file) throws IOException {
        this.file = file;
        try (FileChannel channel = FileChannel.open(file)) {
            start = afterTagsAndZeros(channel);
            channel.read(frame, start);
        }
        String text = new String(frame.array(), 0, EXAMINED_BYTES, ISO_8859_1);
        tag = Math.max(text.indexOf("Xing"), text.indexOf("Info"));
    }

    private static long afterTagsAndZeros(FileChannel channel) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(PADDING_BYTES);
        long at = 0;
        while (channel.read(bytes.clear(), at) >= ID3_HEADER_BYTES) {
            int sevenBitsPerByte = 0x7F7F7F7F;
            int skipped =
                    bytes.get(0) == 'I' ? ID3_HEADER_BYTES + Integer.compress(bytes.getInt(6), sevenBitsPerByte) : 0;
            while (bytes.get(0) == 0 && skipped < bytes.position() && bytes.get(skipped) == 0) skipped++;
            if (skipped == 0) break;
            at += skipped;
        }
        return at;
    }

    /** 0 where it is not stated. Some encoders count their ID3 tags in. */
    long promisedBytes() {
        int both = HAS_FRAMES | HAS_BYTES;
        return tag >= 0 && (frame.getInt(tag + 4) & both) == both ? Integer.toUnsignedLong(frame.getInt(tag + 12)) : 0;
    }

    /** Whether something like further frames comes after the audio that it states, as in files joined end to end. */
    boolean isFollowedByMore() throws IOException {
        if (promisedBytes() == 0) return false;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.skipNBytes(Math.min(Files.size(file), start + promisedBytes()));
            int headers = 0;
            for (int last = 0, next; headers < FEW_FRAMES && (next = in.read()) >= 0; last = next) {
                if (last == 0xFF && (next & LAYER_3_MASK) == LAYER_3) headers++;
            }
            return headers == FEW_FRAMES;
        }
    }

    /** Whether what comes after the tags is no frame, as in a stream that was caught in the middle. A FLAC file can have such tags too. */
    boolean startsWithOtherBytes() {
        return frame.get(0) != (byte) 0xFF && FileKind.of(frame.array()) != FileKind.FLAC;
    }

    boolean isMissing() {
        return tag < 0 && frame.get(0) != 'I' && FileKind.of(frame.array()) == FileKind.MP3 && rateIndex() < 3;
    }

    /**
     * Without the frame libsndfile guesses the length from the first bit rate and stops there, which can lose most of
     * a variable-rate file. So this copies the audio behind a frame that claims more than there can be.
     */
    void copyWithOne(Path copy) throws IOException {
        int version = frame.get(1) >> 3 & 3;
        boolean mpeg1 = version == 3;
        boolean mono = (frame.get(3) & 0xC0) == 0xC0;
        int rate = MPEG1_RATES[rateIndex()] / (mpeg1 ? 1 : version == 2 ? 2 : 4);
        int sideInfoBytes = mpeg1 ? (mono ? 17 : 32) : (mono ? 9 : 17);
        // No checksum or padding, and bit rate number 9: 128 kbit/s in MPEG-1, and 80 in the others.
        int header = (frame.getInt(0) & 0xFFFF0CFF) | 0x00019000;
        ByteBuffer added = ByteBuffer.allocate(mpeg1 ? 144 * 128_000 / rate : 72 * 80_000 / rate);
        added.putInt(header).position(Integer.BYTES + sideInfoBytes).put("Xing".getBytes(ISO_8859_1));
        added.putInt(HAS_FRAMES).putInt((int) (Files.size(file) / SMALLEST_FRAME_BYTES + 1));
        try (InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(copy)) {
            out.write(added.array());
            in.skipNBytes(start);
            in.transferTo(out);
        }
    }

    private int rateIndex() {
        return frame.get(2) >> 2 & 3;
    }
}
