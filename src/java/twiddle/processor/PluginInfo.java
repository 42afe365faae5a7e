package twiddle.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import twiddle.base.Names;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;

/**
 * Which plugin this is.
 *
 * @param format the name of its {@link PluginFormat}, or {@link #JVM}
 * @param category as in "Fx|Delay"
 * @param path the bundle; empty for a JVM processor
 * @param classId what its format knows it by: for VST3, 32 hexadecimal digits as in a .vstpreset file; empty for a JVM processor
 */
public record PluginInfo(
        String format,
        String name,
        String vendor,
        String version,
        String category,
        String path,
        String classId,
        boolean instrument)
        implements Data {
    /** The format of processors that are written in Java or Clojure. */
    public static final String JVM = "jvm";

    public boolean isJvmProcessor() {
        return format.equals(JVM);
    }

    /** What it is loaded by. A JVM processor has no path. */
    public String pathOrName() {
        return isJvmProcessor() ? name : path;
    }

    /** A file name for what is cached about this version of the plugin. */
    public String cacheName() {
        // Other IDs may hold any text.
        String id = classId.matches("\\p{XDigit}{32}|")
                ? classId
                : format + "-" + UUID.nameUUIDFromBytes(classId.getBytes(UTF_8));
        return Names.key(name + " " + version) + "-" + id;
    }

    @Override
    public Object data() {
        return Plain.map(
                "name",
                name,
                "format",
                new Key(format),
                "vendor",
                vendor,
                "version",
                version,
                "category",
                category,
                "path",
                path,
                "class-id",
                classId,
                "instrument?",
                instrument);
    }
}
