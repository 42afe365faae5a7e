package twiddle.catalog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The folders that hold plugins. Where two plugins have one name, the earlier folder wins. */
record SearchPath(List<Path> folders) {
    /** Each bundle once, however many links lead to it, one format after another. */
    List<Bundle> bundles() {
        List<Bundle> found = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path folder : folders) visit(folder, seen, found);
        found.sort(Comparator.comparingInt(bundle -> Formats.ALL.indexOf(bundle.format())));
        return found;
    }

    private static void visit(Path path, Set<Path> seen, List<Bundle> found) {
        boolean bundle = Bundle.isNamedAsOne(path) && !Formats.isFolderOfBundles(path);
        if (!(bundle || Files.isDirectory(path)) || !seen.add(Bundle.real(path))) return;
        if (bundle) {
            if (Files.exists(path) || Files.isSymbolicLink(path)) found.add(new Bundle(path));
        } else {
            for (Path child : children(path)) visit(child, seen, found);
        }
    }

    /** In order of name; none for a folder that cannot be read, such as another user's. */
    static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        } catch (IOException | UncheckedIOException _) {
            return List.of();
        }
    }
}
