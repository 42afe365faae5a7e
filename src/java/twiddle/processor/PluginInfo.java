package twiddle.processor;

import twiddle.base.Names;
import twiddle.data.Data;
import twiddle.data.Plain;

/**
 * Which plugin this is.
 *
 * @param category VST3 subcategories, as in "Fx|Delay"
 * @param path the bundle; empty for a JVM processor
 * @param classId 32 hexadecimal digits, as in a .vstpreset file; empty for a JVM processor
 */
public record PluginInfo(
        String name, String vendor, String version, String category, String path, String classId, boolean instrument)
        implements Data {
    /** A file name for what is cached about this version of the plugin. */
    public String cacheName() {
        return Names.key(name + " " + version) + "-" + classId;
    }

    @Override
    public Object data() {
        return Plain.map(
                "name",
                name,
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
