package twiddle.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;

/** What a file is by its first bytes, so that one given by mistake can be called by its name. */
enum FileKind {
    WAV("a WAV audio file", "(RIFF|RIFX|RF64)....WAVE"),
    AIFF("an AIFF audio file", "FORM....AIF[FC]"),
    FLAC("a FLAC audio file", "fLaC"),
    OGG("an Ogg audio file", "OggS"),
    MP3("an MP3 audio file", "ID3|\\xFF[\\xE2\\xE3\\xF2\\xF3\\xFA\\xFB]"),
    NUMPY("a NumPy file", "\\x93NUMPY"),
    MIDI("a MIDI file", "MThd|RIFF....RMID"),
    MP4("an MP4 or M4A file", "....ftyp"),
    CAF("a CAF audio file", "caff\\x00\\x01"),
    AVI("an AVI video file", "RIFF....AVI "),
    FLV("an FLV video file", "FLV\\x01"),
    ASF("a WMA or WMV file", "0&\\xB2u"),
    MPEG_PROGRAM("an MPEG program stream", "\\x00\\x00\\x01\\xBA"),
    OTHER_MEDIA("an audio or video file", "wvpk|\\x1AE\\xDF\\xA3|riff\\x2E\\x91|MAC .[\\x0E-\\x10]|\\xFF[\\xF1\\xF9]"),
    ZIP("a ZIP archive", "PK\\x03\\x04"),
    PICTURE("a picture", "\\x89PNG|\\xFF\\xD8\\xFF|GIF8"),
    PRESET("a VST3 preset", "VST3"),
    TEXT("a text file", "[^\\x00-\\x08\\x0E-\\x1F]+\\z"),
    /** After TEXT, since its mark is only the letter G at the start of each packet. */
    MPEG_TRANSPORT("an MPEG transport stream", "(G.{187}){4}G|....(G.{191}){4}G"),
    UNKNOWN("of an unknown kind", "");

    private static final int SNIFFED_BYTES = 1024;

    final String description;
    private final Pattern start;

    FileKind(String description, String start) {
        this.description = description;
        this.start = Pattern.compile(start, Pattern.DOTALL);
    }

    static FileKind of(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in.readNBytes(SNIFFED_BYTES));
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    static FileKind of(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), ISO_8859_1);
        return Arrays.stream(values())
                .filter(kind -> kind.start.matcher(head).lookingAt())
                .findFirst()
                .orElse(UNKNOWN);
    }

    boolean mayHoldAudio() {
        return switch (this) {
            case MIDI, ZIP, PICTURE, PRESET, TEXT -> false;
            default -> true;
        };
    }

    /** Whether it is usual for libsndfile to refuse a sound file of this kind, so that its reason tells nothing. */
    boolean oftenNeedsFfmpeg() {
        return switch (this) {
            case MP4, CAF, AVI, FLV, ASF, MPEG_PROGRAM, MPEG_TRANSPORT, OTHER_MEDIA -> true;
            default -> false;
        };
    }

    TwiddleException unreadableAsAudio(Path file, String reason) {
        return new TwiddleException(
                switch (this) {
                    case WAV, AIFF, FLAC, OGG, MP3 ->
                        file + " starts as " + description + " but is truncated, damaged or in an unknown encoding ("
                                + reason + ").";
                    default ->
                        file + " is not an audio file that twiddle reads: it is " + description
                                + ". Give a file such as WAV, AIFF, FLAC, Ogg, MP3 or M4A.";
                });
    }
}
