package twiddle.vst3.module;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;

/** Finds the library in a bundle, or says why there is none that this machine can run. */
public final class BundleLibraries {
    private static final String PLATFORM = "x86_64-linux";
    private static final int ELF_MACHINE = 18;
    private static final int EM_X86_64 = 62;

    private BundleLibraries() {}

    /** Where a bundle keeps its code for this machine. */
    public static Path folder(Path bundle) {
        return bundle.resolve("Contents").resolve(PLATFORM);
    }

    public static Path library(Path bundle) {
        try {
            if (!Files.exists(bundle))
                throw new TwiddleException("There is no plugin at " + bundle + ": no such file or folder.");
            Path library = Files.isDirectory(bundle) ? inside(bundle) : bundle;
            requireLoadable(bundle, library);
            return library.toRealPath();
        } catch (IOException e) {
            throw FileErrors.of("read", bundle, e);
        }
    }

    private static Path inside(Path bundle) throws IOException {
        Path contents = bundle.resolve("Contents");
        Path folder = folder(bundle);
        List<String> libraries =
                names(folder).stream().filter(name -> name.endsWith(".so")).toList();
        String expected = String.valueOf(bundle.toRealPath().getFileName()).replaceFirst("(?i)\\.vst3$", "") + ".so";
        if (libraries.contains(expected)) return folder.resolve(expected);
        if (libraries.size() == 1) return folder.resolve(libraries.getFirst()); // the bundle was renamed
        List<String> others = names(contents).stream()
                .filter(name -> !name.equals(PLATFORM) && name.matches("MacOS|.+-(win|linux)"))
                .toList();
        if (!others.isEmpty()) throw foreign(bundle, String.join(", ", others));
        throw new TwiddleException(
                bundle + " is not a VST3 plugin: it has no Contents/" + PLATFORM + "/" + expected + ".");
    }

    private static void requireLoadable(Path bundle, Path library) throws IOException {
        byte[] head = {};
        if (Files.isRegularFile(library)) {
            try (InputStream in = Files.newInputStream(library)) {
                head = in.readNBytes(ELF_MACHINE + 1);
            }
        }
        String magic = HexFormat.of().formatHex(head);
        if (magic.startsWith("4d5a")) throw foreign(bundle, "Windows");
        if (magic.startsWith("cffaedfe") || magic.startsWith("cafebabe")) throw foreign(bundle, "macOS");
        if (!magic.startsWith("7f454c46") || head.length <= ELF_MACHINE) {
            throw new TwiddleException(
                    bundle + " is not a VST3 plugin: " + library.getFileName() + " is no shared library.");
        }
        if (head[ELF_MACHINE] != EM_X86_64) throw foreign(bundle, "Linux on another processor");
    }

    private static TwiddleException foreign(Path bundle, String system) {
        return new TwiddleException(
                bundle + " is built for another system (" + system + "). Install its " + PLATFORM + " version.");
    }

    private static List<String> names(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) return List.of();
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
