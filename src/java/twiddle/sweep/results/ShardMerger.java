package twiddle.sweep.results;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.AtomicFile;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.sweep.design.Shard;

/** Puts the shards of a sweep together, into what one run of all of it would have written. */
public final class ShardMerger {
    private ShardMerger() {}

    /** Merges the shards found in {@code dir} and in the others into {@code dir}. The shards stay as they are. */
    public static ResultsTable merge(Path dir, List<Path> others) {
        List<Path> found = Stream.concat(Stream.of(dir), others.stream())
                .flatMap(place -> in(place).stream())
                .distinct()
                .toList();
        if (found.isEmpty()) throw new TwiddleException("There are no shards in " + dir + ".");
        SweepManifest first = SweepManifest.read(found.getFirst()).orElseThrow();
        List<Path> shards = ordered(found, first);
        SweepManifest whole = first.in(Shard.ALL);
        try (SweepFolder folder = new SweepFolder(dir)) {
            if (folder.earlierRunOf(whole).isEmpty()) whole.write(dir);
            interleave(shards, whole.points(), dir);
        } catch (IOException e) {
            throw FileErrors.of("merge the shards into", dir, e);
        }
        return ResultsTable.open(dir);
    }

    public static boolean holdsVersion1(Path dir) {
        return Stream.concat(Stream.of(dir), in(dir).stream().limit(1))
                .flatMap(place -> SweepManifest.read(place).stream())
                .anyMatch(SweepManifest::isVersion1);
    }

    /** A :dir is for one sweep, whether whole or in shards. */
    public static void requireSameSweep(Path dir, SweepManifest manifest) {
        for (Path other :
                Stream.concat(Stream.of(dir), in(dir).stream().limit(1)).toList()) {
            SweepManifest.read(other).ifPresent(found -> manifest.requireSameAs(found, other));
        }
    }

    private static List<Path> in(Path dir) {
        if (!Files.isDirectory(dir)) return List.of();
        try (Stream<Path> children = Files.list(dir)) {
            return Stream.concat(Stream.of(dir), children)
                    .filter(child -> child.toFile().getName().matches("shard-\\d+-of-\\d+"))
                    .filter(child -> Files.exists(child.resolve(SweepManifest.FILE)))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileErrors.of("read", dir, e);
        }
    }

    private static List<Path> ordered(List<Path> found, SweepManifest first) {
        int count = first.shard().count();
        Map<Integer, Path> finished = new TreeMap<>();
        for (Path shard : found) {
            SweepManifest manifest = SweepManifest.read(shard).orElseThrow();
            first.requireSameAs(manifest, shard);
            if (manifest.shard().count() != count) {
                throw new TwiddleException(shard + " is not one of " + count + " shards, as " + found.getFirst()
                        + " is. Move one set away.");
            }
            if (Files.exists(shard.resolve(ResultsTable.FILE)))
                finished.put(manifest.shard().number(), shard);
        }
        List<Integer> missing = IntStream.range(0, count)
                .filter(i -> !finished.containsKey(i))
                .boxed()
                .toList();
        if (missing.isEmpty()) return List.copyOf(finished.values());
        throw new TwiddleException("Of " + count + " shards, " + missing.size() + " are missing or unfinished: "
                + Plain.show(missing) + ". Run those first.");
    }

    private static void interleave(List<Path> shards, long points, Path dir) throws IOException {
        List<BufferedReader> tables = new ArrayList<>();
        try (AtomicFile merged = new AtomicFile(dir.resolve(ResultsTable.FILE))) {
            try (Writer out = Files.newBufferedWriter(merged.draft())) {
                for (Path shard : shards) {
                    tables.add(Files.newBufferedReader(shard.resolve(ResultsTable.FILE)));
                    String header = tables.getLast().readLine();
                    if (tables.size() == 1) out.write(header + "\n");
                }
                for (long index = 0; index < points; index++) {
                    int number = (int) (index % shards.size());
                    out.write(adopt(tables.get(number).readLine(), index, shards.get(number), dir) + "\n");
                }
            }
            merged.commit();
        } finally {
            for (BufferedReader table : tables) table.close();
        }
    }

    /** Checks a shard's line, and gives its audio file the same name under {@code dir}. */
    private static String adopt(@Nullable String line, long index, Path shard, Path dir) throws IOException {
        String file = line == null ? "" : line.substring(line.lastIndexOf(',') + 1);
        if (line == null
                || !PartialResultsWriter.isRow(line, index)
                || !file.matches("|audio/[\\d/]+(_[\\w.=-]+)?\\.\\w+")) {
            throw new TwiddleException(shard.resolve(ResultsTable.FILE) + " has been changed at point " + index
                    + ". Move it away, and run that shard again.");
        }
        if (file.isEmpty()) return line;
        Path link = dir.resolve(file);
        Files.createDirectories(Objects.requireNonNull(link.getParent()));
        Files.deleteIfExists(link);
        try {
            Files.createLink(link, shard.resolve(file));
        } catch (IOException _) {
            Files.copy(shard.resolve(file), link, REPLACE_EXISTING); // it is on another file system
        }
        return line;
    }
}
