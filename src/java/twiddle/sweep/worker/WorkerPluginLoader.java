package twiddle.sweep.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Bundled;
import twiddle.base.FileErrors;
import twiddle.catalog.Catalog;
import twiddle.catalog.Formats;
import twiddle.ffm.Native;
import twiddle.mainthread.PluginLibrary;
import twiddle.mainthread.ResidentLibraries;
import twiddle.mainthread.ShortSleeps;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.jvm.ProcessorType;
import twiddle.set.PluginSpec;
import twiddle.sweep.worker.WorkerSettings.Isolation;

/**
 * The plugins' libraries in a worker. Each is reset or unloaded with its last instance, which clears its statics for the next
 * point. The system libraries that it brought in are kept, since loading those again takes longer than most renders.
 */
final class WorkerPluginLoader {
    private static final Path MAPS = Path.of("/proc/self/maps");

    /** JUCE opens these for each instance, and closes them at once if there is no display. */
    private static final List<String> X_LIBRARIES =
            List.of("libX11.so.6", "libXext.so.6", "libXcursor.so.1", "libXinerama.so.1", "libXrandr.so.2");

    private final Isolation isolation;
    private final Set<Path> libraries = new HashSet<>();
    private final List<PluginSpec> plugins = new ArrayList<>();

    WorkerPluginLoader(WorkerSettings settings) {
        isolation = settings.isolation();
        // Brought in by a plugin, it would bind to that plugin's copies of its templates, and never let it go.
        SweepSystemCalls.preload("libstdc++.so.6");
        X_LIBRARIES.forEach(SweepSystemCalls::preload);
        SweepSystemCalls.interpose(Bundled.helperLibrary()); // for native/helper/constants.c
        boolean severalInABundle = false;
        for (WorkerSettings.ChainPlugin given : settings.plugins()) {
            // On another machine the bundled synth is elsewhere, and the catalog knows where.
            PluginInfo info = Files.exists(Path.of(given.info().path()))
                    ? given.info()
                    : Catalog.shared().find(given.info().path(), given.info().classId());
            List<Path> own = Formats.libraries(info);
            libraries.addAll(own);
            severalInABundle |= own.size() > 1;
            plugins.add(new PluginSpec(info, new Loader(info), given.doublePrecision(), false)
                    .asVersion1(given.version1()));
        }
        // The other libraries of a bundle go only when the one that needs them is unloaded.
        if (isolation == Isolation.MODULE && !severalInABundle) ResidentLibraries.enable();
        if (isolation != Isolation.PROCESS) ShortSleeps.enable();
    }

    List<PluginSpec> plugins() {
        return plugins;
    }

    /** Whether earlier work could affect the next point, which then needs a new process. */
    boolean areSpent() {
        return switch (isolation) {
            case INSTANCE -> false;
            case MODULE -> libraries.stream().filter(PluginLibrary::isLoaded).count() > ResidentLibraries.finishReset();
            case PROCESS -> true;
        };
    }

    private void holdOtherLibraries() {
        try {
            new String(Files.readAllBytes(MAPS), UTF_8)
                    .lines()
                    .filter(line -> line.contains(" r-xp ") && line.contains("/") && Native.isLibraryName(line))
                    .map(line -> Path.of(line.substring(line.indexOf('/'))))
                    .filter(library -> !libraries.contains(library))
                    .forEach(SweepSystemCalls::hold);
        } catch (IOException e) {
            throw FileErrors.of("read", MAPS, e);
        }
    }

    /** Loads without the catalog, which has passed the plugin already and would look at its files each time. */
    private final class Loader implements ProcessorType {
        private final PluginInfo info;
        private @Nullable Supplier<Plugin> loader;

        Loader(PluginInfo info) {
            this.info = info;
        }

        @Override
        public String name() {
            return info.name();
        }

        @Override
        public Plugin create() {
            if (loader != null) return loader.get();
            Supplier<Plugin> found = Formats.loader(info);
            Plugin plugin = found.get();
            loader = found;
            holdOtherLibraries();
            // This instance is never closed, and so keeps the module loaded.
            return isolation == Isolation.INSTANCE ? found.get() : plugin;
        }
    }
}
