package twiddle.media;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import twiddle.base.FileErrors;
import twiddle.base.FileVersion;
import twiddle.base.TwiddleException;

/** The frames of an audio file at its own rate. A file that opens is whole, and its length is exact. */
final class Decoder implements Frames {
    private static final int REMEMBERED_FILES = 10_000;

    /** Checking a file can mean decoding all of it, and a sweep opens the same file for every point. */
    private static final Map<FileVersion, Long> checkedLengths = new ConcurrentHashMap<>();

    private final Path file;
    private final Sndfile sound;
    private final long length;
    private long position;

    Decoder(Path file) {
        this.file = file;
        if (checkedLengths.size() > REMEMBERED_FILES) checkedLengths.clear();
        length = checkedLengths.computeIfAbsent(version(file), _ -> checkedLength(file));
        sound = open(file);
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
        Function<String, RuntimeException> failure = reason -> FileKind.of(file).unreadableAsAudio(file, reason);
        Sndfile sound = Sndfile.reading(file, failure);
        if (sound.container != Container.MP3.code) return sound;
        try (sound) {
            XingFrame xing = new XingFrame(file);
            if (!xing.isMissing()) return Sndfile.reading(file, failure);
            Path copy = Files.createTempFile("twiddle", ".mp3");
            try {
                xing.copyWithOne(copy);
                return Sndfile.reading(copy, failure);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    private static long checkedLength(Path file) {
        Truncation.check(file);
        try (Sndfile sound = open(file);
                Arena arena = Arena.ofConfined()) {
            long scratch = arena.allocate(JAVA_FLOAT, BUFFER_SAMPLES).address();
            boolean stated = sound.frames != Long.MAX_VALUE && sound.container != Container.MP3.code;
            long length = stated ? sound.frames : count(sound, scratch);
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
        for (int read; (read = sound.read(scratch, BUFFER_SAMPLES / sound.channels)) > 0; ) total += read;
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
