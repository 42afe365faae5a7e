package twiddle.media;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import twiddle.base.FileErrors;
import twiddle.base.FileVersion;
import twiddle.base.TwiddleException;

/** The frames of an audio file at its own rate, through libsndfile. A file that opens is whole, and its length is exact. */
final class Decoder implements Frames {
    private static final int REMEMBERED_FILES = 10_000;
    private static final int ID3V1_BYTES = 128;

    /** A longer file that states no audio is taken for one whose recorder ended before it wrote the length. */
    private static final int LONGEST_HEADER = 8192;

    /** Checking a file can mean decoding all of it, and a sweep opens the same file for every point. */
    private static final Map<FileVersion, Long> checkedLengths = new ConcurrentHashMap<>();

    private final Path file;
    private final Sndfile sound;
    private final long length;
    private final boolean inVorbisOrder;
    private long position;

    private Decoder(Path file, long length) {
        this.file = file;
        this.length = length;
        sound = open(file);
        inVorbisOrder = sound.container == Container.OGG.code
                && VorbisOrder.differs(sound.channels)
                && Misreadings.hasVorbisOrder(file);
    }

    /** Through ffmpeg where libsndfile will not do. A NumPy file is taken to have {@code unstatedRate}. */
    static Frames of(Path file, int unstatedRate) {
        FileVersion version = version(file);
        if (!checkedLengths.containsKey(version) && FileKind.of(file) == FileKind.NUMPY)
            return NpyFile.open(file, unstatedRate);
        Optional<Frames> decoded =
                checkedLengths.containsKey(version) ? Optional.empty() : DecodedCopy.openIfKept(version);
        if (decoded.isPresent()) return decoded.get();
        if (checkedLengths.size() > REMEMBERED_FILES) checkedLengths.clear();
        try {
            return new Decoder(file, checkedLengths.computeIfAbsent(version, _ -> checkedLength(file)));
        } catch (NeedsFfmpeg need) {
            return DecodedCopy.open(version, need);
        }
    }

    private static FileVersion version(Path file) {
        try {
            BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
            if (about.isDirectory()) throw new TwiddleException(file + " is a folder, not an audio file.");
            if (!about.isRegularFile()) throw new TwiddleException(file + " is a pipe or device, not an audio file.");
            if (about.size() == 0) throw new TwiddleException(file + " is empty (0 bytes), so it holds no audio.");
            return FileVersion.of(file, about);
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    private static Sndfile open(Path file) {
        Function<String, RuntimeException> failure = reason -> NeedsFfmpeg.orRefusal(file, reason);
        Sndfile sound = Sndfile.reading(file, failure);
        if (sound.container != Container.MP3.code) return sound;
        try (sound) {
            XingFrame xing = new XingFrame(file);
            if (!xing.isMissing()) return Sndfile.reading(file, failure);
            Path copy = Files.createTempFile("twiddle", ".mp3");
            try {
                xing.copyWithOne(copy);
                return Sndfile.following(copy, failure);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    private static long checkedLength(Path file) {
        FileKind kind = FileKind.of(file);
        Truncation.check(file, kind);
        Misreadings.check(file, kind);
        try (Sndfile sound = open(file);
                Arena arena = Arena.ofConfined()) {
            Truncation.checkLog(file, kind, sound.log());
            Misreadings.check(file, kind, sound);
            long scratch = arena.allocate(JAVA_FLOAT, BUFFER_SAMPLES).address();
            boolean stated = sound.frames != Long.MAX_VALUE && sound.container != Container.MP3.code;
            long length = stated ? sound.frames : count(sound, scratch);
            boolean mp3 = sound.container == Container.MP3.code;
            if (mp3 && (sound.error().isPresent() || sound.stoppedEarly(ID3V1_BYTES)))
                throw NeedsFfmpeg.because(
                        FileKind.MP3, "an MP3 file with other bytes or formats among or after its frames");
            if (!stated && sound.error().isPresent()) throw NeedsFfmpeg.because(kind, "damaged after frame " + length);
            if (length == 0 && kind == FileKind.WAV && file.toFile().length() > LONGEST_HEADER)
                throw NeedsFfmpeg.because(FileKind.WAV, "a WAV file whose header was never finished");
            if (length == 0) throw new TwiddleException(file + " is empty: it has a header but no audio.");
            boolean flac = stated && sound.container == Container.FLAC.code;
            if (flac && !(sound.seek(length - 1) && sound.read(scratch, 1) == 1)) {
                throw Truncation.error(file, "it ends before the " + length + " frames that its header promises");
            }
            return length;
        }
    }

    private static long count(Sndfile sound, long scratch) {
        long total = 0;
        for (int read; sound.error().isEmpty() && (read = sound.read(scratch, BUFFER_SAMPLES / sound.channels)) > 0; )
            total += read;
        return total;
    }

    @Override
    public int sampleRate() {
        return sound.sampleRate;
    }

    @Override
    public int channels() {
        return sound.channels;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(MemorySegment into, int count) {
        int read = sound.read(into.address(), count);
        position += read;
        if (inVorbisOrder) VorbisOrder.toWav(into, read, sound.channels);
        if (read < count) {
            throw new TwiddleException(file + " is damaged: the audio stops at frame " + position + " of " + length
                    + sound.error().map(reason -> " (" + reason + ")").orElse("") + ".");
        }
    }

    @Override
    public void close() {
        sound.close();
    }
}
