package twiddle.catalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import twiddle.base.Folders;
import twiddle.base.UserFiles;
import twiddle.clap.ClapFormat;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.processor.Plugin;
import twiddle.processor.PluginFormat;
import twiddle.processor.PluginInfo;
import twiddle.vst3.Vst3Format;

/** Connects the catalog to the plugin formats. Its calls skip the scan, so they are for plugins that have passed it. */
public final class Formats {
    /** In the order in which they get a name that both have. */
    static final List<PluginFormat> ALL = List.of(new Vst3Format(), new ClapFormat());

    private static final PluginFormat VST3 = ALL.getFirst();
    private static final List<String> SYSTEM_FOLDERS =
            List.of("/usr/local/lib", "/usr/local/lib64", "/usr/lib", "/usr/lib64");

    private Formats() {}

    /** The variables that add folders to search, one for each format. */
    public static List<String> pathVariables() {
        return ALL.stream().map(Formats::pathVariable).toList();
    }

    private static String pathVariable(PluginFormat format) {
        return format.name().toUpperCase(Locale.ROOT) + "_PATH";
    }

    /** Where bundles are found, in order. The folders need not exist. */
    static List<Path> folders(Map<String, String> environment) {
        return ALL.stream()
                .flatMap(format -> Stream.of(
                                Arrays.stream(environment
                                                .getOrDefault(pathVariable(format), "")
                                                .split(":", -1))
                                        .filter(folder -> !folder.isBlank())
                                        .map(folder -> UserFiles.path(folder)
                                                .toAbsolutePath()
                                                .normalize()),
                                Stream.of(Folders.home().resolve("." + format.name())),
                                SYSTEM_FOLDERS.stream().map(folder -> Path.of(folder, format.name())))
                        .flatMap(paths -> paths))
                .distinct()
                .toList();
    }

    /** The format that a file's name says it has. The user's own folder of plugins is called ".vst3", and is no bundle. */
    static Optional<PluginFormat> named(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        return ALL.stream()
                .filter(format -> name.endsWith("." + format.name()) && !name.equals("." + format.name()))
                .findFirst();
    }

    /** A CLAP plugin is one file, which DPF can put in a folder of the same name. On macOS such a folder has Contents. */
    static boolean isFolderOfBundles(Path path) {
        return of(path) instanceof ClapFormat && Files.isDirectory(path) && !Files.exists(path.resolve("Contents"));
    }

    /** A bundle of any other name is tried as VST3. */
    static PluginFormat of(Path bundle) {
        return named(bundle).orElse(VST3);
    }

    /** The name of the native format that a user or a file gives, as a keyword or text. */
    public static String checkedName(Object given) {
        List<String> names = ALL.stream().map(PluginFormat::name).toList();
        String name = given instanceof Key key ? key.name() : String.valueOf(given);
        if (names.contains(name)) return name;
        throw Plain.expected(":format", ":" + String.join(" or :", names), given);
    }

    /** The format of a stored plugin. Before version 3, a set did not record it, and only VST3 plugins had a class ID. */
    public static String nameForStored(Optional<Object> recorded, String classId) {
        if (recorded.isEmpty()) return classId.isEmpty() ? PluginInfo.JVM : VST3.name();
        return recorded.get().equals(new Key(PluginInfo.JVM)) ? PluginInfo.JVM : checkedName(recorded.get());
    }

    /** Whether its state can be kept in Steinberg's preset files. */
    public static boolean isVst3(PluginInfo plugin) {
        return plugin.format().equals(VST3.name());
    }

    public static Supplier<Plugin> loader(PluginInfo plugin) {
        return of(Path.of(plugin.path())).loader(plugin);
    }

    /** The files of a plugin's code, by real path. A JVM processor has none. */
    public static List<Path> libraries(PluginInfo plugin) {
        return plugin.isJvmProcessor() ? List.of() : of(Path.of(plugin.path())).libraries(Path.of(plugin.path()));
    }
}
