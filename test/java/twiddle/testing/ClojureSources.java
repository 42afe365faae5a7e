package twiddle.testing;

import clojure.java.api.Clojure;
import clojure.lang.IFn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds and loads the project's Clojure namespaces. */
final class ClojureSources {
    private ClojureSources() {}

    static List<String> namespacesUnder(String folder) {
        Path root = Path.of(folder);
        try (Stream<Path> files = Files.walk(root.resolve("twiddle"))) {
            return files.map(file -> root.relativize(file).toString())
                    .filter(name -> name.endsWith(".clj"))
                    .map(name ->
                            name.replaceAll("\\.clj$", "").replace('/', '.').replace('_', '-'))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static IFn function(String namespace, String name) {
        Clojure.var("clojure.core", "require").invoke(Clojure.read(namespace));
        return Clojure.var(namespace, name);
    }
}
