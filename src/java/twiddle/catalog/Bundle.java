package twiddle.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twiddle.processor.PluginFormat;

/** A file or folder that ought to be a plugin, and what can be told about it without running it. */
record Bundle(Path path) {

    /** The bundle at this path, or the one whose library it is. */
    static Bundle at(Path typed) {
        Path path = typed.toAbsolutePath();
        boolean library = path.toString().matches(".*\\.vst3/Contents/[^/]+/[^/]+\\.so");
        Path tidy = (library ? path.resolve("../../..") : path).normalize();
        // ".." after a link to a folder does not mean what it looks like.
        return new Bundle(library || real(tidy).equals(real(path)) ? tidy : real(path));
    }

    static boolean isNamedAsOne(Path path) {
        return Formats.named(path).isPresent();
    }

    PluginFormat format() {
        return Formats.of(path);
    }

    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException _) {
            return path;
        }
    }

    /** The file name without its extension, which is usually the plugin's name. */
    String name() {
        String name = String.valueOf(path.getFileName());
        return isNamedAsOne(path) ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** Changes whenever the bundle or a library in it does. A folder's own time misses a library written over. */
    String stamp() {
        List<Path> libraries = SearchPath.children(format().codeFolder(path));
        return Stream.concat(Stream.of(path), libraries.stream())
                .map(Bundle::stamp)
                .collect(Collectors.joining(" "));
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
            return about.lastModifiedTime() + "/" + about.size();
        } catch (IOException _) {
            return "missing";
        }
    }
}
