package twiddle.testing;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import twiddle.base.Folders;

/** The programs of test/native/juce. They take minutes to build, so they are kept by the hash of their sources. */
public final class Juce {
    private static final Path SOURCES = Path.of("test/native/juce").toAbsolutePath();
    private static final Path VERSION = Path.of("/usr/share/juce/modules/juce_core/system/juce_StandardHeader.h");
    private static final Path CACHE = Folders.home().resolve(".cache/twiddle-test");

    private Juce() {}

    /** JUCE's VST3 host as a command; reference.cpp gives its arguments. */
    public static Path host() {
        return built("reference");
    }

    /** JUCE's VST3 host with a stopwatch, for benchmarks; timing.cpp gives its arguments. */
    public static Path timing() {
        return built("timing");
    }

    /** JUCE's VST3 host sweeping a parameter in one process; loop.cpp gives its arguments. */
    public static Path loop() {
        return built("loop");
    }

    /** The bundle of JuceTone; tone.cpp describes its parameters and editor. */
    public static Path instrument() {
        return built("JuceTone.vst3/Contents/x86_64-linux/JuceTone.so")
                .resolve("../../..")
                .normalize();
    }

    /** Steinberg's preset code as a command; preset.cpp gives its arguments. */
    public static Path presetTool() {
        return built("preset");
    }

    /** The main outputs of a plugin in JUCE's host at 48 kHz, with normalized values set by title. */
    public static float[][] render(Path bundle, int block, float[] input, Map<String, Double> values, Path scratch)
            throws IOException {
        return renderWithState(bundle, null, block, input, values, scratch).samples();
    }

    @SuppressWarnings("ArrayRecordComponent")
    public record Output(float[][] samples, int latency) {}

    /** The same after it is given the component's state in a file, if there is one. */
    public static Output renderWithState(
            Path bundle, Path state, int block, float[] input, Map<String, Double> values, Path scratch)
            throws IOException {
        ByteBuffer raw = ByteBuffer.allocate(input.length * Float.BYTES).order(ByteOrder.nativeOrder());
        raw.asFloatBuffer().put(input);
        Path in = Files.write(scratch.resolve("juce-in.f32"), raw.array());
        Path out = scratch.resolve("juce-out.f32");
        // On one core a plugin's own thread, once woken, tends to get ahead of the host's. That brings out races.
        String core = Files.readString(Path.of("/proc/self/status"))
                .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
        List<Object> command = new ArrayList<>(List.of("taskset", "-c", core, host(), bundle, block, in, out));
        if (state != null) command.add("@" + state);
        values.forEach((title, value) -> command.add(title + "=" + value));
        String said = External.run(command.toArray());
        FloatBuffer samples = ByteBuffer.wrap(Files.readAllBytes(out))
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        float[][] channels = new float[samples.remaining() / input.length][input.length];
        for (float[] channel : channels) samples.get(channel);
        return new Output(channels, Integer.parseInt(said.replaceFirst("(?s).*latency\\t(\\d+).*", "$1")));
    }

    private static synchronized Path built(String name) {
        try (Stream<Path> sources = Files.list(SOURCES)) {
            Path out = CACHE.resolve("juce-" + key(sources.sorted().toList()));
            Path modules = CACHE.resolve("juce-modules-" + key(List.of(SOURCES.resolve("modules.mk"))));
            Path target = out.resolve(name);
            if (Files.exists(target)) return target;
            try (FileChannel lock =
                            FileChannel.open(Files.createDirectories(CACHE).resolve("juce.lock"), CREATE, WRITE);
                    var _ = lock.lock()) {
                int jobs = Math.min(4, Runtime.getRuntime().availableProcessors());
                External.run("make", "-s", "-j" + jobs, "-C", SOURCES, "MODULES=" + modules, "OUT=" + out, target);
            }
            return target;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static UUID key(List<Path> files) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        Files.copy(VERSION, content);
        for (Path file : files) Files.copy(file, content);
        return UUID.nameUUIDFromBytes(content.toByteArray());
    }
}
