package twiddle.vst3.module;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;
import twiddle.hosting.LibraryFiles;

/** Finds the library in a bundle, or says why there is none that this machine can run. */
public final class BundleLibraries {
    private static final String PLATFORM = LibraryFiles.PLATFORM;

    private BundleLibraries() {}

    /** Where a bundle keeps its code for this machine. */
    public static Path folder(Path bundle) {
        return bundle.resolve("Contents").resolve(PLATFORM);
    }

    public static Path library(Path bundle) {
        try {
            LibraryFiles.requireExists(bundle);
            Path library = Files.isDirectory(bundle) ? inside(bundle) : bundle;
            LibraryFiles.requireLoadable(bundle, library, "VST3");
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
        if (!others.isEmpty()) throw LibraryFiles.foreign(bundle, String.join(", ", others));
        throw new TwiddleException(
                bundle + " is not a VST3 plugin: it has no Contents/" + PLATFORM + "/" + expected + ".");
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
