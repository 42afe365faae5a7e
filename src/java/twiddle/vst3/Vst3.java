package twiddle.vst3;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import twiddle.mainthread.Callee;
import twiddle.mainthread.MainThread;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.vst3.module.BundleLibraries;
import twiddle.vst3.module.ClassInfos;
import twiddle.vst3.module.PluginModule;

/** The way in to VST3 plugins. Both calls run the bundle's code in this process. Any thread but the audio thread. */
public final class Vst3 {
    private Vst3() {}

    /** The plugins in a bundle, in its own order. */
    public static List<PluginInfo> classes(Path bundle) {
        Path absolute = bundle.toAbsolutePath().normalize();
        Path library = BundleLibraries.library(absolute);
        return MainThread.call(new Callee(absolute.toString(), library), () -> {
            PluginModule module = PluginModule.acquire(absolute, library);
            try {
                return ClassInfos.read(module.factory(), absolute);
            } finally {
                module.release();
            }
        });
    }

    /** A new instance, at its defaults and not yet activated. */
    public static Plugin load(PluginInfo info) {
        return loader(info).get();
    }

    /** For loading many instances. It searches the bundle only once. */
    public static Supplier<Plugin> loader(PluginInfo info) {
        Path library = BundleLibraries.library(Path.of(info.path()));
        return () -> {
            Callee callee = new Callee(info.name(), library);
            return MainThread.call(callee, () -> new Vst3Plugin(info, library, callee));
        };
    }
}
