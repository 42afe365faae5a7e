package twiddle.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.FileErrors;
import twiddle.base.FileVersion;
import twiddle.base.Limit;
import twiddle.base.Names;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.pattern.Pitches;
import twiddle.processor.DrumNames;

/** Finds samples by name: tabla:3 is the fourth file in a folder called tabla, and a file that lies loose goes by its own name. */
final class SampleFolders {
    @Limit("Missing samples that one Twiddle Sampler names; later ones are silent without a word")
    static final int MAX_MISSING = 100;

    private static final String FORMAT = "twiddle-sampler";
    private static final long VERSION = 1;
    private static final Pattern AUDIO =
            Pattern.compile("(?is)([^.].*)\\.(wav|wave|aiff?|aifc|flac|ogg|oga|opus|mp3|m4a|caf|w64|au|wv)");
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.*):(-?[0-9]{1,9})");

    private final List<Path> roots = new ArrayList<>();
    private final Map<String, List<FileVersion>> files = new HashMap<>();
    private final Set<String> missing = new HashSet<>();
    private @Nullable Map<String, Path> places;

    synchronized void add(Path folder) {
        if (!Files.isDirectory(folder))
            throw new TwiddleException("Cannot load samples from " + folder + ": there is no such folder.");
        Path root = folder.toAbsolutePath().normalize();
        var _ = list(root);
        roots.remove(root);
        roots.add(root);
        places = null;
        files.clear();
        missing.clear();
        List<String> hidden = places().entrySet().stream()
                .filter(named -> root.equals(named.getValue().getParent()))
                .map(Map.Entry::getKey)
                .filter(name -> Pitches.of(name).isPresent() || name.matches("[0-9]+"))
                .sorted()
                .toList();
        if (!hidden.isEmpty())
            Notices.say("Some samples are named like notes, and need their number, as in " + hidden.getFirst()
                    + ":0. They are " + String.join(" ", hidden) + ".");
    }

    /** The number goes round past the last file. */
    synchronized Optional<Sample> find(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        String stem = numbered.matches() ? numbered.group(1) : name;
        int index = numbered.matches() ? Integer.parseInt(numbered.group(2)) : 0;
        List<FileVersion> found = places().containsKey(stem) ? files.computeIfAbsent(stem, this::filesOf) : List.of();
        if (!found.isEmpty()) return Optional.of(SampleCache.SHARED.get(found.get(Math.floorMod(index, found.size()))));
        Optional<Sample> drum = DrumKit.named(stem);
        if (drum.isEmpty() && missing.size() < MAX_MISSING && missing.add(stem)) {
            List<String> known = Stream.concat(places().keySet().stream(), DrumNames.NOTES.keySet().stream())
                    .sorted()
                    .toList();
            Path empty = places().get(stem);
            Notices.say("There is no sample called " + Plain.show(stem) + ", so it is silent."
                    + (empty == null
                            ? Names.suggestion(stem, known)
                            : " The folder " + empty + " holds no audio file."));
        }
        return drum;
    }

    private List<FileVersion> filesOf(String stem) {
        Path place = places().get(stem);
        if (place == null) return List.of();
        return (Files.isDirectory(place) ? listOrSay(place) : List.of(place))
                .stream()
                        .filter(file -> AUDIO.matcher(name(file)).matches() && Files.isRegularFile(file))
                        .flatMap(file -> FileVersion.of(file).stream())
                        .toList();
    }

    private Map<String, Path> places() {
        if (places != null) return places;
        Map<String, Path> found = new HashMap<>();
        for (Path root : roots) {
            found.put(name(root), root);
            for (Path entry : listOrSay(root).reversed()) {
                Matcher audio = AUDIO.matcher(name(entry));
                if (Files.isDirectory(entry)) found.put(name(entry), entry);
                else if (audio.matches()) found.put(audio.group(1), entry);
            }
        }
        places = found;
        return found;
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static List<Path> listOrSay(Path folder) {
        try {
            return list(folder);
        } catch (TwiddleException e) {
            Notices.say("Some samples are silent. " + e.getMessage());
            return List.of();
        }
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted(Comparator.comparing(SampleFolders::name, String.CASE_INSENSITIVE_ORDER)
                            .thenComparing(SampleFolders::name))
                    .toList();
        } catch (IOException e) {
            throw FileErrors.of("read", folder, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.of("read", folder, Objects.requireNonNull(e.getCause()));
        }
    }

    /** EDN in UTF-8, or nothing if there are no folders. */
    synchronized byte[] state() {
        if (roots.isEmpty()) return new byte[0];
        return Edn.write(Plain.map(
                        "format",
                        FORMAT,
                        "version",
                        VERSION,
                        "folders",
                        roots.stream().map(Path::toString).toList()))
                .getBytes(UTF_8);
    }

    /** A folder that has gone keeps its place. */
    synchronized void load(byte[] state) {
        Options stored = new Options(
                Edn.read(new String(state, UTF_8), "The state"), "a sampler's state", "format", "version", "folders");
        if (!stored.require("format").equals(FORMAT)
                || !stored.require("version").equals(VERSION))
            throw new TwiddleException("The state is not a sampler's, or is from a newer twiddle.");
        stored.list("folders").forEach(folder -> roots.add(Plain.path(folder, "A folder")));
    }
}
