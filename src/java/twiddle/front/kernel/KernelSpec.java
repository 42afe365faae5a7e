package twiddle.front.kernel;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;
import twiddle.base.AtomicFile;
import twiddle.base.Folders;
import twiddle.base.UserFiles;

/** Tells Jupyter how to start twiddle. */
public final class KernelSpec {
    private KernelSpec() {}

    /** Writes kernel.json for this user, and gives its folder. Jupyter adds a connection file to the command. */
    public static Path install(List<String> command) {
        Map<String, Object> spec = new LinkedHashMap<>();
        spec.put(
                "argv",
                Stream.concat(command.stream(), Stream.of("{connection_file}")).toList());
        spec.put("display_name", "Twiddle");
        spec.put("language", "clojure");
        spec.put("interrupt_mode", "message"); // a signal would end the JVM
        spec.put("env", Map.of("JAVA_HOME", System.getProperty("java.home")));
        Path folder = jupyterData().resolve("kernels/twiddle");
        AtomicFile.write(
                folder.resolve("kernel.json"),
                JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(spec) + "\n");
        return folder;
    }

    private static Path jupyterData() {
        return variable("JUPYTER_DATA_DIR")
                .orElseGet(() -> variable("XDG_DATA_HOME")
                        .orElseGet(() -> Folders.home().resolve(".local/share"))
                        .resolve("jupyter"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(UserFiles::path);
    }
}
