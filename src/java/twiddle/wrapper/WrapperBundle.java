package twiddle.wrapper;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twiddle.base.AtomicFile;
import twiddle.base.Bundled;
import twiddle.base.UserFiles;
import twiddle.catalog.Formats;

/** Twiddle.vst3: the library, and the script with which it starts this twiddle. */
public final class WrapperBundle {
    private static final String NAME = "Twiddle.vst3";

    private WrapperBundle() {}

    /** Replaces each file whole, so a DAW that is running is not disturbed. Gives the bundle. */
    public static Path install(Path folder, List<String> command) {
        Path bundle = (folder.endsWith(NAME) ? folder : folder.resolve(NAME)).toAbsolutePath();
        AtomicFile.write(bundle.resolve("Contents/Resources/start"), script(command));
        AtomicFile.write(bundle.resolve("Contents/x86_64-linux/Twiddle.so"), UserFiles.bytes(Bundled.wrapperLibrary()));
        return bundle;
    }

    /** A DAW that is started from the desktop does not have a terminal's variables. */
    private static String script(List<String> command) {
        String plugins = Formats.pathVariables().stream()
                .flatMap(variable -> Stream.ofNullable(System.getenv(variable))
                        .map(path -> "[ -n \"$" + variable + "\" ] || export " + variable + "=" + quoted(absolute(path))
                                + "\n"))
                .collect(Collectors.joining());
        return "# How the wrapper starts twiddle. `twiddle wrapper install` writes this again.\n"
                + "export JAVA_HOME=" + quoted(System.getProperty("java.home")) + "\n"
                + plugins
                + "exec setpriv --pdeathsig KILL "
                + command.stream().map(WrapperBundle::quoted).collect(Collectors.joining(" ")) + "\n";
    }

    private static String absolute(String folders) {
        return Arrays.stream(folders.split(":", -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> UserFiles.path(folder).toAbsolutePath().toString())
                .collect(Collectors.joining(":"));
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
