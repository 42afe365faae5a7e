package twiddle.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.Extension;

/**
 * In a whole run of bin/test, has the tests' child processes run from bin/twiddle's jars and its class-data archive, as
 * users' do. That saves about a third of each start. JUnit makes one of these before the first test.
 */
public final class BuiltClassPath implements Extension {
    static {
        String lib = System.getProperty("twiddle.builtLib");
        if (lib != null) putFirst(Path.of(lib));
    }

    /** The archive counts only for a class path that starts as its own did, which is in the folder's order. */
    private static void putFirst(Path lib) {
        Program.output(Twiddle.script(Path.of("target").toAbsolutePath(), "--help"));
        if (!Files.isDirectory(lib)) return; // a source file was saved since bin/test began
        try (Stream<Path> files = Files.list(lib)) {
            List<Path> jars = files.toList();
            Stream<Path> others = Stream.of(
                            System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .map(Path::of)
                    .filter(entry -> !jars.contains(lib.resolve(entry.getFileName())));
            System.setProperty(
                    "java.class.path",
                    Stream.concat(jars.stream(), others)
                            .map(Path::toString)
                            .collect(Collectors.joining(File.pathSeparator)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
