package twiddle.sweep.results;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.sweep.SweepJob;

/** The folder of a sweep, locked against other sweeps. The system releases the lock however the process ends. */
public final class SweepFolder implements AutoCloseable {
    /** A process loses its lock on closing any handle to the file, so it must not try a second one. */
    private static final Set<Path> held = ConcurrentHashMap.newKeySet();

    public final Path path;
    private final Path real;
    private final RandomAccessFile lock;

    public SweepFolder(Path path) {
        this.path = path;
        try {
            if (!Files.isDirectory(path)) Files.createDirectories(path);
            real = path.toRealPath();
        } catch (IOException e) {
            throw FileErrors.of("create", path, e);
        }
        if (!held.add(real)) throw busy();
        try {
            lock = new RandomAccessFile(path.resolve(".lock").toFile(), "rw");
        } catch (IOException e) {
            held.remove(real);
            throw FileErrors.of("write in", path, e);
        }
        if (isLockedElsewhere()) {
            close();
            throw busy();
        }
    }

    private boolean isLockedElsewhere() {
        try {
            return lock.getChannel().tryLock() == null;
        } catch (IOException _) {
            return false; // some clusters' file systems have no locks
        }
    }

    private TwiddleException busy() {
        return new TwiddleException("Another sweep is running in " + path + ". Wait for it, or choose another :dir.");
    }

    /** Does the work in the job's :dir, or else in a folder that is deleted afterwards. */
    public static <T> T dirOrScratch(SweepJob sweep, Function<Path, T> work) {
        if (sweep.dir().isPresent()) return work.apply(sweep.dir().get());
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            Path scratch = Files.createTempDirectory(temporary, "twiddle-sweep");
            try {
                return work.apply(scratch);
            } finally {
                Folders.discard(scratch);
            }
        } catch (IOException e) {
            throw FileErrors.of("write in", temporary, e);
        }
    }

    /** The manifest here, which must be of this same sweep. With none, there must be nothing to write over. */
    public Optional<SweepManifest> earlierRunOf(SweepManifest manifest) {
        Optional<SweepManifest> found = SweepManifest.read(path);
        found.ifPresent(earlier -> manifest.requireSameAs(earlier, path));
        for (String name : found.isPresent()
                ? Set.<String>of()
                : Set.of(ResultsTable.FILE, PartialResultsWriter.FILE, AudioFileNames.FOLDER)) {
            if (!Files.exists(path.resolve(name))) continue;
            throw new TwiddleException(
                    path + " has " + name + " in it, but no " + SweepManifest.FILE + ". Choose another :dir.");
        }
        return found;
    }

    /** Deletes the audio files that killed workers left half written. */
    public void sweepUp() {
        Path audio = path.resolve(AudioFileNames.FOLDER);
        if (!Files.isDirectory(audio)) return;
        try (Stream<Path> files = Files.walk(audio)) {
            files.filter(file -> file.toFile().getName().matches("\\.twiddle-.*\\.part"))
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException _) {
            // They are hidden and harmless, and the next run tries again.
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw FileErrors.of("unlock", path, e);
        } finally {
            held.remove(real);
        }
    }
}
