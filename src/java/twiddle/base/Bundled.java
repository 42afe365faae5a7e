package twiddle.base;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.CRC32;

/** The native files that ship with twiddle. Inside a jar they cannot be loaded, so they are copied to the cache. */
public final class Bundled {
    private Bundled() {}

    /** The C helpers of native/helper. */
    public static Path helperLibrary() {
        return file("libtwiddle.so");
    }

    /** A library that does nothing but ask for executable stacks. */
    public static Path executableStackLibrary() {
        return file("libexecutable-stack.so");
    }

    /** The library of the wrapper plugin. */
    public static Path wrapperLibrary() {
        return file("wrapper.so");
    }

    /** The bundle folder of Twiddle Synth. */
    public static Path synth() {
        return file("Twiddle Synth.vst3/Contents/x86_64-linux/Twiddle Synth.so")
                .resolve("../../..")
                .normalize();
    }

    private static Path file(String name) {
        URL url = Bundled.class.getResource("/twiddle/native/" + name);
        if (url == null) throw new TwiddleException(name + " is missing from this build of twiddle. Build it again.");
        try {
            return url.getProtocol().equals("file") ? Path.of(url.toURI()) : extracted(name, url);
        } catch (IOException | URISyntaxException e) {
            throw new TwiddleException("Cannot unpack " + name + ": " + e.getMessage(), e);
        }
    }

    private static Path extracted(String name, URL url) throws IOException {
        try (InputStream in = Objects.requireNonNull(url.openStream())) {
            byte[] bytes = in.readAllBytes();
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            Path copy = Folders.cache().resolve("native", Long.toHexString(checksum.getValue()), name);
            if (!Files.exists(copy)) AtomicFile.write(copy, bytes);
            return copy;
        }
    }
}
