package twiddle.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import twiddle.processor.Plugin;
import twiddle.processor.PluginFormat;
import twiddle.processor.PluginInfo;
import twiddle.vst3.Vst3Format;

/** Connects the catalog to the plugin formats. Its calls skip the scan, so they are for plugins that have passed it. */
public final class Formats {
    static final PluginFormat NATIVE = new Vst3Format(System.getenv("VST3_PATH"));

    private Formats() {}

    /** The format of a stored plugin, which files do not record: only native plugins have a class ID. */
    public static String nameForStored(String classId) {
        return classId.isEmpty() ? PluginInfo.JVM : NATIVE.name();
    }

    public static Supplier<Plugin> loader(PluginInfo plugin) {
        return NATIVE.loader(plugin);
    }

    /** The files of a plugin's code, by real path. A JVM processor has none. */
    public static List<Path> libraries(PluginInfo plugin) {
        return plugin.isJvmProcessor() ? List.of() : NATIVE.libraries(Path.of(plugin.path()));
    }
}
