package twiddle.vst3.module;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import twiddle.ffm.NativeMemory;
import twiddle.mainthread.NativeCalls;

/** Reads which JUCE a library was built with, from the text that JUCE leaves in it. */
public final class JuceVersion {
    private static final String MARK = "JUCE v";
    private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})");
    private static final int LONGEST_VERSION = 12;
    private static final int[] FIRST_WITH_WHOLE_SYSEX = {7, 0, 10};
    private static final long MEMMEM = NativeCalls.libc("memmem");
    /** By library and time of change, since a sweep loads one library thousands of times. */
    private static final Map<List<Object>, Boolean> known = new ConcurrentHashMap<>();

    private JuceVersion() {}

    /** Older JUCE puts F0 and F7 round the SysEx that it is given, so that a whole message would have them twice. */
    public static boolean wantsBareSysex(Path library) {
        return known.computeIfAbsent(
                List.of(library, library.toFile().lastModified()),
                _ -> read(library)
                        .filter(version -> Arrays.compare(version, FIRST_WITH_WHOLE_SYSEX) < 0)
                        .isPresent());
    }

    private static Optional<int[]> read(Path library) {
        try (Arena arena = Arena.ofConfined();
                RandomAccessFile file = new RandomAccessFile(library.toFile(), "r")) {
            MemorySegment bytes = file.getChannel().map(MapMode.READ_ONLY, 0, file.length(), arena);
            long mark = arena.allocateFrom(MARK).address();
            long end = bytes.address() + bytes.byteSize();
            for (long at = bytes.address(); (at = NativeCalls.call(MEMMEM, at, end - at, mark, MARK.length())) != 0; ) {
                at += MARK.length();
                Matcher version = VERSION.matcher(NativeMemory.getUtf8(at, (int) Math.min(LONGEST_VERSION, end - at)));
                if (!version.matches()) continue;
                return Optional.of(IntStream.rangeClosed(1, 3)
                        .map(part -> Integer.parseInt(version.group(part)))
                        .toArray());
            }
            return Optional.empty();
        } catch (IOException _) {
            return Optional.empty(); // it has been deleted since it was loaded
        }
    }
}
