package twiddle.clap;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import twiddle.mainthread.Callee;
import twiddle.mainthread.MainThread;
import twiddle.processor.Plugin;
import twiddle.processor.PluginFormat;
import twiddle.processor.PluginInfo;

/** CLAP as the catalog sees it. A bundle is one shared library. */
public final class ClapFormat implements PluginFormat {
    static final String NAME = "clap";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<PluginInfo> list(Path bundle) {
        Path absolute = bundle.toAbsolutePath().normalize();
        Path file = ClapLibrary.locate(absolute);
        return MainThread.call(new Callee(absolute.toString(), file), () -> {
            ClapLibrary library = ClapLibrary.acquire(absolute, file);
            try {
                return library.plugins(absolute);
            } finally {
                library.release();
            }
        });
    }

    @Override
    public Path codeFolder(Path bundle) {
        return bundle;
    }

    @Override
    public List<Path> libraries(Path bundle) {
        return List.of(ClapLibrary.locate(bundle));
    }

    @Override
    public Supplier<Plugin> loader(PluginInfo plugin) {
        Path file = ClapLibrary.locate(Path.of(plugin.path()));
        return () -> ClapPlugin.load(plugin, file);
    }
}
