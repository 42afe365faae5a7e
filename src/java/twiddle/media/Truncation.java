package twiddle.media;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;

/** Finds audio files that were cut short or joined end to end, which libsndfile or ffmpeg would play as far as they go without a word. */
final class Truncation {
    private static final int CHUNK_HEADER = 8;
    private static final int CAF_CHUNK_HEADER = 12;
    private static final int FLV_METADATA_BYTES = 4096;

    /** The length of a key, the key, and the mark of a number. */
    private static final String FLV_SIZE_KEY = "\0\bfilesize\0";

    private static final int FLV_TAG_HEADER = 11;
    private static final Set<Integer> FLV_TAG_TYPES = Set.of(8, 9, 18);
    private static final int ASF_FIRST_OBJECT = 30;
    private static final int ASF_OBJECT_HEADER = 24;
    private static final int ASF_MOST_PACKET_BYTES = 1 << 16;
    private static final int MAGIC_BYTES = 12;
    private static final String ENDS_IN_ZEROS = "its end is only zeros";

    /** The first half of the GUID. */
    private static final long ASF_FILE_PROPERTIES = 0x11CF_A947_8CAB_DCA1L;

    private static final Pattern TOO_LARGE =
            Pattern.compile("(?m)^\\s*(?:data|riff|Data Size) *: (\\d{1,15}) \\(should be (\\d{1,15})\\)");

    /** Writing to a pipe, ffmpeg gives the largest size there is, and sox and arecord one near 2 GiB. */
    private static final long UNKNOWN_SIZE = 0xFFFFFFFFL;

    private static final long LOWEST_PLACEHOLDER = 0x7EFF0000L;
    private static final long HIGHEST_PLACEHOLDER = 0x80000000L;

    private final Path file;
    private final FileChannel channel;
    private final long size;

    private Truncation(Path file, FileChannel channel) throws IOException {
        this.file = file;
        this.channel = channel;
        size = channel.size();
    }

    static void check(Path file, FileKind kind) {
        try (FileChannel channel = FileChannel.open(file)) {
            Truncation truncation = new Truncation(file, channel);
            switch (kind) {
                case WAV ->
                    truncation.chunks(kind, "data", truncation.text(0, 4).equals("RIFX") ? BIG_ENDIAN : LITTLE_ENDIAN);
                case AIFF -> truncation.chunks(kind, "SSND", BIG_ENDIAN);
                case MP4 -> truncation.mp4Boxes();
                case MP3 -> truncation.require(0, new XingFrame(file).promisedBytes());
                case OGG -> {
                    if (!OggPages.isWhole(channel)) throw error(file, "its last page is missing");
                }
                case CAF -> truncation.cafChunks();
                case AVI -> truncation.aviParts();
                case FLV -> truncation.flvTags();
                case ASF -> truncation.asfHeader();
                default -> {}
            }
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    /** For the formats whose headers only libsndfile reads, such as Wave64 and AU. It notes a size that is too large. */
    static void checkLog(Path file, FileKind kind, String log) {
        if (kind == FileKind.WAV || kind == FileKind.AIFF) return;
        Matcher sizes = TOO_LARGE.matcher(log);
        while (sizes.find()) {
            long promised = Long.parseLong(sizes.group(1));
            long found = Long.parseLong(sizes.group(2));
            if (promised > found + CHUNK_HEADER && promised != UNKNOWN_SIZE)
                throw error(file, "its header promises " + promised + " bytes, and " + found + " are there");
        }
    }

    static TwiddleException error(Path file, String evidence) {
        return new TwiddleException(file + " is truncated: " + evidence + ". Copy or export it again.");
    }

    private void chunks(FileKind kind, String audioChunk, ByteOrder order) throws IOException {
        long end =
                CHUNK_HEADER + Integer.toUnsignedLong(bytes(4, 4).order(order).getInt());
        if (kindAt(end) == kind || kindAt(end + 1) == kind) throw Misreadings.joined(file, kind.name());
        long wideSize = 0;
        for (long at = 12; at + CHUNK_HEADER <= size; ) {
            String id = text(at, 4);
            long length = Integer.toUnsignedLong(bytes(at + 4, 4).order(order).getInt());
            if (id.equals("ds64")) wideSize = bytes(at + 16, 8).order(order).getLong();
            at += CHUNK_HEADER;
            if (id.equals(audioChunk)) {
                boolean unknown =
                        length == UNKNOWN_SIZE || (length >= LOWEST_PLACEHOLDER && length <= HIGHEST_PLACEHOLDER);
                require(at, wideSize > 0 ? wideSize : unknown ? 0 : length);
                return;
            }
            if (length == 0 && id.charAt(0) == 0) return;
            at += length + length % 2;
        }
    }

    /** A long file has a part for each gigabyte. */
    private void aviParts() throws IOException {
        for (long at = 0; text(at, 4).equals("RIFF"); ) {
            long length = riffLength(at);
            if (length == UNKNOWN_SIZE) return;
            require(at + CHUNK_HEADER, length);
            long end = at + CHUNK_HEADER + length;
            // The index comes last, so in a download under way it is still zeros.
            for (long chunk = at + CHUNK_HEADER + 4; chunk + CHUNK_HEADER <= end; chunk = afterRiffChunk(chunk)) {
                if (littleLong(chunk) == 0) throw error(file, ENDS_IN_ZEROS);
            }
            at = afterRiffChunk(at);
            if (kindAt(at) == FileKind.AVI) throw Misreadings.joined(file, "AVI");
        }
    }

    /** A box starts with its size, or with 1 if that follows its type in 64 bits. */
    private void mp4Boxes() throws IOException {
        for (long at = 0; at < size; ) {
            if (at > 0 && text(at + 4, 4).equals("ftyp")) throw Misreadings.joined(file, "MP4");
            long length = Integer.toUnsignedLong(bytes(at, 4).getInt());
            if (length == 1) length = bytes(at + CHUNK_HEADER, Long.BYTES).getLong();
            if (length < CHUNK_HEADER || length > size) return;
            at += length;
        }
    }

    private long riffLength(long chunk) throws IOException {
        return Integer.toUnsignedLong(bytes(chunk + 4, 4).order(LITTLE_ENDIAN).getInt());
    }

    private long afterRiffChunk(long chunk) throws IOException {
        long length = riffLength(chunk);
        return chunk + CHUNK_HEADER + length + length % 2;
    }

    /** A tag is a byte of type, three of length, seven more, its data, and four that repeat its size. */
    private void flvTags() throws IOException {
        for (long at = Integer.toUnsignedLong(bytes(5, 4).getInt()) + 4; at < size; ) {
            int start = bytes(at, 4).getInt();
            if (!FLV_TAG_TYPES.contains(start >>> 24)) {
                if (kindAt(at) == FileKind.FLV) throw Misreadings.joined(file, "FLV");
                break;
            }
            long length = FLV_TAG_HEADER + (start & 0xFFFFFFL);
            if (at + length > size) throw error(file, "it ends in the middle of a packet");
            at += length + 4;
        }
        int stated = text(0, FLV_METADATA_BYTES).indexOf(FLV_SIZE_KEY);
        if (stated >= 0)
            require(0, (long)
                    bytes(stated + FLV_SIZE_KEY.length(), Double.BYTES).getDouble());
    }

    /** Each object starts with a GUID and a size. That of the file's properties has the file's size, unless it is a broadcast, and a packet's. */
    private void asfHeader() throws IOException {
        long end = Math.min(size, littleLong(16));
        for (long at = ASF_FIRST_OBJECT;
                at < end;
                at += Math.max(ASF_OBJECT_HEADER, Math.min(size, littleLong(at + 16)))) {
            if (littleLong(at) != ASF_FILE_PROPERTIES) continue;
            long stated = (littleLong(at + 88) & 1) == 0 ? littleLong(at + 40) : 0;
            require(0, stated);
            int packet = Math.min(bytes(at + 92, 4).order(LITTLE_ENDIAN).getInt(), ASF_MOST_PACKET_BYTES);
            if (packet > 0 && stated > packet && bytes(stated - packet, packet).equals(ByteBuffer.allocate(packet)))
                throw error(file, ENDS_IN_ZEROS);
            if (stated > 0 && kindAt(stated) == FileKind.ASF) throw Misreadings.joined(file, "ASF");
            return;
        }
    }

    /** Sizes have 64 bits, and that of audio written to a pipe is -1. */
    private void cafChunks() throws IOException {
        for (long at = CHUNK_HEADER; at + CAF_CHUNK_HEADER <= size; ) {
            if (kindAt(at) == FileKind.CAF) throw Misreadings.joined(file, "CAF");
            long length = bytes(at + 4, 8).getLong();
            if (text(at, 4).equals("data")) require(at + CAF_CHUNK_HEADER, length);
            if (length < 0 || length > size) return;
            at += CAF_CHUNK_HEADER + length;
        }
    }

    private void require(long start, long promised) {
        if (promised > size - start) {
            throw error(
                    file, "its header promises " + promised + " bytes of audio, and " + (size - start) + " are there");
        }
    }

    private FileKind kindAt(long at) throws IOException {
        return FileKind.of(bytes(at, MAGIC_BYTES).array());
    }

    private long littleLong(long at) throws IOException {
        return bytes(at, Long.BYTES).order(LITTLE_ENDIAN).getLong();
    }

    private String text(long at, int count) throws IOException {
        return new String(bytes(at, count).array(), ISO_8859_1);
    }

    /** Zeros past the end of the file. */
    private ByteBuffer bytes(long at, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        channel.read(bytes, at);
        return bytes.clear();
    }
}
