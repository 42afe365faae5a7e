package twiddle.media;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import twiddle.ffm.Native;

/** One open SNDFILE of libsndfile. Samples are interleaved, in native memory. Constants are those of sndfile.h. */
final class Sndfile implements AutoCloseable {
    static final int SFC_SET_ADD_PEAK_CHUNK = 0x1050;
    static final int SFC_UPDATE_HEADER_NOW = 0x1060;
    static final int SFC_RF64_AUTO_DOWNGRADE = 0x1210;

    static final int SF_FORMAT_WAVEX = 0x130000;

    private static final int SFC_SET_CHANNEL_MAP_INFO = 0x1101;
    private static final int SFC_GET_LOG_INFO = 0x1001;
    private static final int LOG_BYTES = 4096;
    private static final int SFM_READ = 0x10;
    private static final int SFM_WRITE = 0x20;
    private static final int O_RDONLY_CLOEXEC = 0x80000;
    private static final int SEEK_CUR = 1;
    private static final int SF_FORMAT_TYPEMASK = 0x0FFF0000;

    // SF_INFO
    private static final long FRAMES = 0;
    private static final long SAMPLERATE = 8;
    private static final long CHANNELS = 12;
    private static final long FORMAT = 16;
    private static final long INFO_BYTES = 32;

    private static final SymbolLookup LIBRARY = Native.library("libsndfile.so.1", "libsndfile1");
    private static final MethodHandle OPEN = bind("sf_open", JAVA_LONG, ADDRESS, JAVA_INT, ADDRESS);
    private static final MethodHandle OPEN_FD = bind("sf_open_fd", JAVA_LONG, JAVA_INT, JAVA_INT, ADDRESS, JAVA_INT);
    private static final MethodHandle OPEN_FILE =
            Native.bind(Native.libc(), "open", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT));
    private static final MethodHandle LSEEK =
            Native.bind(Native.libc(), "lseek", FunctionDescriptor.of(JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT));
    private static final MethodHandle READ = bind("sf_readf_float", JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);
    private static final MethodHandle WRITE_FLOAT = bind("sf_writef_float", JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);
    private static final MethodHandle WRITE_INT = bind("sf_writef_int", JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);
    private static final MethodHandle SEEK = bind("sf_seek", JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT);
    private static final MethodHandle COMMAND = bind("sf_command", JAVA_INT, JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT);
    private static final MethodHandle ERROR = bind("sf_error", JAVA_INT, JAVA_LONG);
    private static final MethodHandle STRERROR = bind("sf_strerror", JAVA_LONG, JAVA_LONG);
    private static final MethodHandle CLOSE = bind("sf_close", JAVA_INT, JAVA_LONG);

    /** What the header says, which for MP3 is an estimate, and Long.MAX_VALUE where it does not say. */
    final long frames;

    final int sampleRate;
    final int channels;
    final int container;
    private long handle;

    /** Of a file that {@link #following} opened. */
    private int descriptor = -1;

    private long bytes;

    private Sndfile(long handle, MemorySegment info) {
        this.handle = handle;
        frames = info.get(JAVA_LONG, FRAMES);
        sampleRate = info.get(JAVA_INT, SAMPLERATE);
        channels = info.get(JAVA_INT, CHANNELS);
        container = info.get(JAVA_INT, FORMAT) & SF_FORMAT_TYPEMASK;
    }

    private static MethodHandle bind(String name, MemoryLayout result, MemoryLayout... arguments) {
        return Native.bind(LIBRARY, name, FunctionDescriptor.of(result, arguments));
    }

    static Sndfile reading(Path file, Function<String, RuntimeException> failure) {
        return open(file, SFM_READ, 0, 0, 0, failure);
    }

    /** For reading, with a file descriptor of our own, by which {@link #stoppedEarly} can tell how far libsndfile has got. */
    static synchronized Sndfile following(Path file, Function<String, RuntimeException> failure) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment info = arena.allocate(INFO_BYTES, Long.BYTES);
            int descriptor = (int) OPEN_FILE.invokeExact(arena.allocateFrom(file.toString()), O_RDONLY_CLOEXEC);
            long handle = (long) OPEN_FD.invokeExact(descriptor, SFM_READ, info, 1);
            if (handle == 0) throw failure.apply(reason(0));
            Sndfile sound = new Sndfile(handle, info);
            sound.descriptor = descriptor;
            sound.bytes = Files.size(file);
            return sound;
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** Once it gives no more frames: whether more than so many bytes are unread. False if that cannot be told. */
    boolean stoppedEarly(long spareBytes) {
        try {
            return descriptor >= 0 && (long) LSEEK.invokeExact(descriptor, 0L, SEEK_CUR) < bytes - spareBytes;
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    static Sndfile writing(Path file, int format, int rate, int channels, Function<String, RuntimeException> failure) {
        return open(file, SFM_WRITE, format, rate, channels, failure);
    }

    /** Synchronized because libsndfile keeps the reason for a failed open in a global. */
    private static synchronized Sndfile open(
            Path file, int mode, int format, int rate, int channels, Function<String, RuntimeException> failure) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment info = arena.allocate(INFO_BYTES, Long.BYTES);
            info.set(JAVA_INT, SAMPLERATE, rate);
            info.set(JAVA_INT, CHANNELS, channels);
            info.set(JAVA_INT, FORMAT, format);
            // Absolute, since libsndfile takes the name "-" for standard input.
            MemorySegment name = arena.allocateFrom(file.toAbsolutePath().toString());
            long handle = (long) OPEN.invokeExact(name, mode, info);
            if (handle == 0) throw failure.apply(reason(0));
            return new Sndfile(handle, info);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    private static String reason(long handle) throws Throwable {
        return Native.MEMORY
                .getString((long) STRERROR.invokeExact(handle))
                .replaceAll("^(System error|Error) : |\\.\\s*$", "");
    }

    int read(long address, int count) {
        try {
            return (int) (long) READ.invokeExact(open(), address, (long) count);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** Whether all were written. Integers are full-scale 32-bit ones. */
    boolean write(long address, int count, boolean integers) {
        try {
            long written = integers
                    ? (long) WRITE_INT.invokeExact(open(), address, (long) count)
                    : (long) WRITE_FLOAT.invokeExact(open(), address, (long) count);
            return written == count && (int) ERROR.invokeExact(handle) == 0;
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    boolean seek(long frame) {
        try {
            return (long) SEEK.invokeExact(open(), frame, 0) == frame;
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    void command(int command, boolean on) {
        try {
            int _ = (int) COMMAND.invokeExact(open(), command, 0L, on ? 1 : 0);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** One SF_CHANNEL_MAP value for each channel. Must come before any samples. */
    void setSpeakers(List<Integer> speakers) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment map = arena.allocateFrom(
                    JAVA_INT, speakers.stream().mapToInt(Integer::intValue).toArray());
            int _ = (int) COMMAND.invokeExact(open(), SFC_SET_CHANNEL_MAP_INFO, map.address(), (int) map.byteSize());
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** What libsndfile noted while it read the header. */
    String log() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment text = arena.allocate(LOG_BYTES + 1);
            int _ = (int) COMMAND.invokeExact(open(), SFC_GET_LOG_INFO, text.address(), LOG_BYTES);
            return text.getString(0, ISO_8859_1);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** Why the last call failed, if libsndfile knows. */
    Optional<String> error() {
        try {
            return (int) ERROR.invokeExact(open()) == 0 ? Optional.empty() : Optional.of(reason(handle));
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    private long open() {
        if (handle == 0) throw new IllegalStateException("The sound file is closed.");
        return handle;
    }

    @Override
    public void close() {
        try {
            int _ = handle == 0 ? 0 : (int) CLOSE.invokeExact(handle);
            handle = 0;
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
