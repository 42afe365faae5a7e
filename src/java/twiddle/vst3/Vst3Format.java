package twiddle.vst3;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.ffm.Native;
import twiddle.processor.Plugin;
import twiddle.processor.PluginFormat;
import twiddle.processor.PluginInfo;
import twiddle.vst3.module.BundleLibraries;

/** VST3 as the catalog sees it. */
public final class Vst3Format implements PluginFormat {
    public static final String NAME = "vst3";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<PluginInfo> list(Path bundle) {
        return Vst3.classes(bundle);
    }

    @Override
    public Path codeFolder(Path bundle) {
        return BundleLibraries.folder(bundle);
    }

    @Override
    public List<Path> libraries(Path bundle) {
        Path folder = codeFolder(bundle);
        try (Stream<Path> files =
                Files.walk(Files.isDirectory(folder) ? folder : bundle, 1, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = new ArrayList<>();
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                if (file.equals(bundle) || Native.isLibraryName(file.toString())) found.add(file.toRealPath());
            }
            return found;
        } catch (IOException e) {
            throw FileErrors.of("read", bundle, e);
        }
    }

    @Override
    public Supplier<Plugin> loader(PluginInfo plugin) {
        return Vst3.loader(plugin);
    }
}
