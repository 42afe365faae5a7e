package twiddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import twiddle.base.Folders;
import twiddle.isolation.IsolatedPlugin;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.vst3.Vst3;

/** The plugins of test/native, compiled against Steinberg's headers on first use and kept by the hash of their sources. */
public final class Fixtures {
    /** Steinberg's headers, from the Debian package juce-modules-source-data. */
    public static final Path SDK = Path.of("/usr/share/juce/modules/juce_audio_processors/format_types/VST3_SDK");

    /** CLAP's main headers, from the Debian package dpf-source. */
    public static final Path CLAP_HEADERS = Path.of("/usr/share/dpf/distrho/src");

    private static final Path SOURCES = Path.of("test/native").toAbsolutePath();
    private static final Path CACHE = Folders.home().resolve(".cache/twiddle-test");

    /** With unique symbols, which g++ makes by default, a library can never be unloaded. */
    private static final List<String> FLAGS = List.of(
            "-std=c++17",
            "-O1",
            "-Wall",
            "-Werror",
            "-fPIC",
            "-shared",
            "-fvisibility=hidden",
            "-fno-gnu-unique",
            "-pthread",
            "-Wl,--no-undefined",
            "-isystem",
            SDK.toString());

    private Fixtures() {}

    /** The bundle NAME.vst3 made of test/native/NAME.cpp, alone in its folder. Flags go to the compiler last. */
    public static synchronized Path bundle(String name, String... flags) {
        Path source = SOURCES.resolve(name + ".cpp");
        String stem = source.getFileName().toString().replace(".cpp", "");
        try {
            Path bundle = CACHE.resolve(stem + "-" + key(source, flags)).resolve(stem + ".vst3");
            Path library = bundle.resolve("Contents/x86_64-linux/" + stem + ".so");
            if (!Files.exists(library)) compile(source, library, flags);
            return bundle;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same for a CLAP plugin: the file NAME.clap. */
    public static synchronized Path clap(String name, String... flags) {
        Path source = SOURCES.resolve(name + ".cpp");
        String[] all = Stream.concat(Stream.of("-isystem", CLAP_HEADERS.toString()), Stream.of(flags))
                .toArray(String[]::new);
        try {
            Path bundle = CACHE.resolve(name + "-" + key(source, all)).resolve(name + ".clap");
            if (!Files.exists(bundle)) compile(source, bundle, all);
            return bundle;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of the classes in a fixture, as in {@code info("probe", "ProbeFx")}. */
    public static PluginInfo info(String name, String className) {
        return Vst3.classes(bundle(name)).stream()
                .filter(info -> info.name().equals(className))
                .findFirst()
                .orElseThrow();
    }

    public static Plugin load(String name, String className) {
        return load(info(name, className));
    }

    /** A fixture's first class. */
    public static Plugin load(String name) {
        return load(bundle(name));
    }

    /** The first class of any bundle. */
    public static Plugin load(Path bundle) {
        return load(Vst3.classes(bundle).getFirst());
    }

    private static Plugin load(PluginInfo info) {
        return Isolating.isOn() ? IsolatedPlugin.load(info) : Vst3.load(info);
    }

    private static void compile(Path source, Path library, String... flags) throws IOException {
        Path draft = Files.createTempFile(Files.createDirectories(library.getParent()), "draft", ".part");
        List<Object> command = new ArrayList<>(List.of("g++", "-I", SOURCES, "-o", draft, source));
        command.addAll(FLAGS);
        command.addAll(List.of(flags));
        try {
            External.run(command.toArray());
            Files.createLink(library, draft);
        } catch (FileAlreadyExistsException _) {
            // Tests in another process were quicker, and may be using theirs.
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static UUID key(Path source, String... flags) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.write((FLAGS + Arrays.toString(flags)).getBytes(UTF_8));
        append(source, content, new HashSet<>());
        return UUID.nameUUIDFromBytes(content.toByteArray());
    }

    /** A file, and those of ours that it includes. */
    private static void append(Path file, ByteArrayOutputStream content, Set<Path> seen) throws IOException {
        if (!seen.add(file)) return;
        Files.copy(file, content);
        for (String line : Files.readAllLines(file)) {
            if (!line.startsWith("#include \"")) continue;
            String name = line.split("\"", -1)[1];
            for (Path header : List.of(file.resolveSibling(name), SOURCES.resolve(name))) {
                if (Files.exists(header)) append(header.normalize(), content, seen);
            }
        }
    }
}
