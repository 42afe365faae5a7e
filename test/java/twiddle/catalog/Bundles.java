package twiddle.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import twiddle.testing.Fixtures;

/** Copies of test/native/fatal.cpp, which behave as their names say. */
final class Bundles {
    private Bundles() {}

    static Path fatal(Path folder, String name) throws IOException {
        Path bundle = folder.resolve(name + ".vst3");
        Files.createDirectories(library(bundle).getParent());
        Files.copy(library(Fixtures.bundle("fatal")), library(bundle));
        return bundle;
    }

    /** One that is linked against libabsent.so.6. */
    static Path needy(Path folder, String name) throws IOException {
        Path bundle = fatal(folder, name);
        String bytes = Files.readString(library(bundle), ISO_8859_1);
        Files.writeString(library(bundle), bytes.replace("libstdc++.so.6", "libabsent.so.6"), ISO_8859_1);
        return bundle;
    }

    static Path library(Path bundle) {
        return bundle.resolve("Contents/x86_64-linux/" + new Bundle(bundle).name() + ".so");
    }
}
