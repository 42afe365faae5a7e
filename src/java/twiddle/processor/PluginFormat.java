package twiddle.processor;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** A kind of native plugin. Listing and loading run a bundle's code in this process. Any thread but the audio thread. */
public interface PluginFormat {
    /** As in {@link PluginInfo#format}. It is also the extension of its bundles, and names their folders. */
    String name();

    /** The plugins in a bundle, in its own order. */
    List<PluginInfo> list(Path bundle);

    /** The folder of a bundle that holds its code for this machine. It need not exist. */
    Path codeFolder(Path bundle);

    /** The files of code in a bundle, by real path. */
    List<Path> libraries(Path bundle);

    /** Makes instances, at their defaults and not yet activated. It looks into the bundle only once. */
    Supplier<Plugin> loader(PluginInfo plugin);
}
