package twiddle.catalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import twiddle.base.AtomicFile;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.processor.PluginInfo;

/**
 * The bundles that have crashed twiddle on this machine, kept in a text file: the line "twiddle-crashed-bundles 1", and
 * then the real path of each on a line of its own.
 */
public final class CrashedBundles {
    private static final String HEADER = "twiddle-crashed-bundles 1";

    private final Path file;

    CrashedBundles(Path file) {
        this.file = file;
    }

    public static CrashedBundles ofThisUser() {
        return new CrashedBundles(Folders.state().resolve("crashed-bundles.txt"));
    }

    public boolean has(PluginInfo plugin) {
        return read().contains(line(Path.of(plugin.path())));
    }

    void add(Path bundle) {
        Set<String> paths = read();
        if (paths.add(line(bundle))) write(paths);
    }

    public void remove(PluginInfo plugin) {
        Set<String> paths = read();
        if (paths.remove(line(Path.of(plugin.path())))) write(paths);
    }

    private static String line(Path bundle) {
        return Bundle.real(bundle).toString();
    }

    /** A file that is missing or damaged lists none. */
    private Set<String> read() {
        try {
            List<String> lines =
                    Files.exists(file) ? UserFiles.text(file).lines().toList() : List.of();
            return new LinkedHashSet<>(lines.indexOf(HEADER) == 0 ? lines.subList(1, lines.size()) : List.of());
        } catch (TwiddleException _) {
            return new LinkedHashSet<>();
        }
    }

    private void write(Set<String> paths) {
        try {
            AtomicFile.write(
                    file,
                    HEADER + "\n" + paths.stream().map(path -> path + "\n").collect(Collectors.joining()));
        } catch (TwiddleException e) {
            Notices.say("The list of plugins that crashed is not up to date. " + e.getMessage());
        }
    }
}
