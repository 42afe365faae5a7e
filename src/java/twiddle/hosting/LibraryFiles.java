package twiddle.hosting;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import twiddle.base.TwiddleException;

/** Says why a file is no library that this machine can run. */
public final class LibraryFiles {
    public static final String PLATFORM = "x86_64-linux";

    private static final int ELF_MACHINE = 18;
    private static final int EM_X86_64 = 62;

    private LibraryFiles() {}

    public static void requireExists(Path bundle) {
        if (!Files.exists(bundle))
            throw new TwiddleException("There is no plugin at " + bundle + ": no such file or folder.");
    }

    public static void requireLoadable(Path bundle, Path library, String format) throws IOException {
        byte[] head = {};
        if (Files.isRegularFile(library)) {
            try (InputStream in = Files.newInputStream(library)) {
                head = in.readNBytes(ELF_MACHINE + 1);
            }
        }
        String magic = HexFormat.of().formatHex(head);
        if (magic.startsWith("4d5a")) throw foreign(bundle, "Windows");
        if (magic.startsWith("cffaedfe") || magic.startsWith("cafebabe")) throw foreign(bundle, "macOS");
        if (!magic.startsWith("7f454c46") || head.length <= ELF_MACHINE)
            throw new TwiddleException(
                    bundle + " is not a " + format + " plugin: " + library.getFileName() + " is no shared library.");
        if (head[ELF_MACHINE] != EM_X86_64) throw foreign(bundle, "Linux on another processor");
    }

    public static TwiddleException foreign(Path bundle, String system) {
        return new TwiddleException(
                bundle + " is built for another system (" + system + "). Install its " + PLATFORM + " version.");
    }
}
