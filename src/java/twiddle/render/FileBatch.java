package twiddle.render;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.media.AudioReader;
import twiddle.media.AudioWriter;

/** Pairs each of many audio files with a file of the same name in another folder. */
public final class FileBatch {
    private static final String WILD = ".*[*?\\[{].*";

    public record Item(Path input, Path out) {}

    private final Path folder;
    private final Optional<String> extension;
    private final Map<Path, Path> inputsByOut = new LinkedHashMap<>();

    private FileBatch(Path folder, Optional<String> extension) {
        this.folder = folder;
        this.extension = extension;
    }

    /** Whether the name is that of a folder, or is a pattern and not a file's name. */
    public static boolean namesMany(String name) {
        Path path = UserFiles.path(name);
        return Files.isDirectory(path) || (name.matches(WILD) && !Files.exists(path));
    }

    /**
     * Each name is a file, a folder to go through, or a glob. Without {@code extension} a file keeps its own, or becomes WAV
     * if that kind cannot be written.
     */
    public static List<Item> of(List<String> names, Path folder, Optional<String> extension) {
        if (Files.exists(folder) && !Files.isDirectory(folder))
            throw new TwiddleException(folder + " is a file, and several inputs need a folder.");
        FileBatch batch = new FileBatch(folder, extension);
        for (String name : names) {
            Path path = UserFiles.path(name);
            if (namesMany(name)) batch.addAll(name, path);
            else batch.add(path, path.getFileName());
        }
        Set<Path> inputs =
                batch.inputsByOut.values().stream().map(FileBatch::whole).collect(Collectors.toSet());
        for (Path out : batch.inputsByOut.keySet()) {
            if (inputs.contains(whole(out)))
                throw new TwiddleException("That would write over " + out + ". Give another folder for the output.");
        }
        return batch.inputsByOut.entrySet().stream()
                .map(pair -> new Item(pair.getValue(), pair.getKey()))
                .toList();
    }

    private void addAll(String name, Path path) {
        Path base = path;
        while (base != null && !Files.isDirectory(base)) base = base.getParent();
        Path root = base == null ? Path.of("") : base;
        String glob = root.equals(path) ? "**" : root.relativize(path).toString();
        int depth = glob.contains("**") ? Integer.MAX_VALUE : Path.of(glob).getNameCount();
        int before = inputsByOut.size();
        try (Stream<Path> all = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
            PathMatcher wanted = FileSystems.getDefault().getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
            for (Path file : all.filter(FileBatch::isFileOrBrokenLink).sorted().toList()) {
                Path inside = root.relativize(file);
                if (!wanted.matches(inside) || ("/" + inside).contains("/.") || isEarlierOutput(file, root)) continue;
                // A file that is named as audio and is not, such as a failed download, is to be reported.
                if (!Files.isReadable(file) || AudioWriter.canWrite(file) || AudioReader.mayRead(file))
                    add(file, inside);
                else Notices.say("Left out " + file + ", which is not audio.");
            }
        } catch (IOException e) {
            throw FileErrors.of("read", root, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.of("read", root, Objects.requireNonNull(e.getCause()));
        } catch (PatternSyntaxException e) {
            throw new TwiddleException(name + " is neither a file nor a valid pattern: " + e.getDescription() + ".", e);
        }
        if (inputsByOut.size() == before) throw new TwiddleException("No audio file was found for " + name + ".");
    }

    private static boolean isFileOrBrokenLink(Path path) {
        return Files.isRegularFile(path) || !Files.exists(path);
    }

    private boolean isEarlierOutput(Path file, Path root) {
        return whole(file).startsWith(whole(folder)) && !whole(root).startsWith(whole(folder));
    }

    private static Path whole(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException _) {
            return path.toAbsolutePath().normalize();
        }
    }

    private void add(Path input, Path name) {
        Path out = folder.resolve(name);
        if (extension.isPresent() || !AudioWriter.canWrite(out)) {
            out = out.resolveSibling(out.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "") + "."
                    + extension.orElse("wav").replaceFirst("^\\.", ""));
        }
        Path other = inputsByOut.putIfAbsent(out, input);
        if (other != null && !other.equals(input))
            throw new TwiddleException("Both " + other + " and " + input + " would be written to " + out
                    + ". Render each kind of file into a folder of its own.");
    }
}
