package twiddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;

/** Compiles src/clojure in a JVM of its own, since loading it again here would replace types that other tests hold. */
class ReflectionTest {
    private static final String CANARY = "canary.clj";

    @Test
    void noNamespaceUsesReflection(@TempDir Path folder) throws Exception {
        // Clojure prefers compiled classes to a source that is older, so the sources are copied to make them newer.
        List<String> namespaces = ClojureSources.namespacesUnder("src/clojure");
        for (String namespace : namespaces) {
            String file = namespace.replace('.', '/').replace('-', '_') + ".clj";
            String source = Files.readString(Path.of("src/clojure", file));
            assertThat(source).as(file).contains("(set! *warn-on-reflection* true)");
            Files.createDirectories(folder.resolve(file).getParent());
            Files.writeString(folder.resolve(file), source);
        }
        Files.writeString(folder.resolve(CANARY), "(set! *warn-on-reflection* true) (defn size [x] (.length x))");

        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        String load = "(run! require '[canary " + String.join(" ", namespaces) + "]) (System/exit 0)";
        Process child = ChildJvm.command(
                        clojure.main.class, List.of("-XX:TieredStopAtLevel=1", "-cp", classPath), List.of("-e", load))
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);

        assertThat(child.waitFor()).as(output).isZero();
        assertThat(output.lines().filter(line -> line.startsWith("Reflection warning")))
                .singleElement()
                .asString()
                .contains(CANARY);
    }
}
