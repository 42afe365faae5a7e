package twiddle.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;

/** Finds the files that libsndfile opens, and then reads wrongly or only in part without a word. */
final class Misreadings {
    private static final int HEAD_BYTES = 4096;

    /** A format chunk of Wave64 that is extensible, and whose subformat is IEEE float. */
    private static final Pattern FLOAT_W64 =
            Pattern.compile("riff.*?fmt .{20}\\xFE\\xFF.{22}\\x03\\x00", Pattern.DOTALL);

    private static final Pattern MP3_IN_WAV = Pattern.compile("RIFF....WAVEfmt ....\\x55\\x00", Pattern.DOTALL);

    /** The magic word, and the header of the STREAMINFO block when more blocks follow. */
    private static final String FLAC_HEADER = "fLaC\0\0\0\"";

    private static final int SEARCHED_BYTES = 1 << 18;

    /** Opus with a mapping family other than 1, whose channels are not loudspeakers. */
    private static final Pattern UNORDERED_OPUS = Pattern.compile("OggS.{24}OpusHead.{10}[^\\x01]", Pattern.DOTALL);

    private Misreadings() {}

    /** Before libsndfile has opened it. Throws {@link NeedsFfmpeg}, or refuses the file. */
    static void check(Path file, FileKind kind) {
        try (FileChannel channel = FileChannel.open(file)) {
            if (kind == FileKind.OGG && OggPages.hasSeveralStreams(channel))
                throw NeedsFfmpeg.because(kind, "an Ogg file of several streams");
            if (kind == FileKind.FLAC && hasSecondFlacHeader(channel)) throw joined(file, "FLAC");
            if (kind == FileKind.MP3) checkMp3(file);
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    /** The same, once libsndfile has said what it is. */
    static void check(Path file, FileKind kind, Sndfile sound) {
        try {
            String head = head(file);
            if (FLOAT_W64.matcher(head).lookingAt())
                throw NeedsFfmpeg.because(kind, "a Wave64 file of extensible floats");
            if (MP3_IN_WAV.matcher(head).lookingAt()) throw NeedsFfmpeg.because(kind, "a WAV file that holds MP3");
            if (sound.container == Container.MP3.code && kind != FileKind.MP3) checkMp3(file);
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    static TwiddleException joined(Path file, String format) {
        return new TwiddleException(file + " is several " + format
                + " files joined end to end, which cannot be read whole. Give them one by one.");
    }

    private static void checkMp3(Path file) throws IOException {
        XingFrame first = new XingFrame(file);
        if (first.isFollowedByMore()) throw NeedsFfmpeg.because(FileKind.MP3, "several MP3 files joined");
        if (first.startsWithOtherBytes())
            throw NeedsFfmpeg.because(FileKind.MP3, "an MP3 file that starts with other bytes");
    }

    private static boolean hasSecondFlacHeader(FileChannel channel) throws IOException {
        ByteBuffer piece = ByteBuffer.allocate(SEARCHED_BYTES);
        for (long at = 1; channel.read(piece.clear(), at) > 0; at += SEARCHED_BYTES - FLAC_HEADER.length()) {
            if (new String(piece.array(), 0, piece.position(), ISO_8859_1).contains(FLAC_HEADER)) return true;
        }
        return false;
    }

    /** For an Ogg file. */
    static boolean hasVorbisOrder(Path file) {
        try {
            return !UNORDERED_OPUS.matcher(head(file)).lookingAt();
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    private static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
        }
    }
}
