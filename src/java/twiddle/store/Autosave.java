package twiddle.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/**
 * Saves the set whenever it has changed, on a thread of its own. Each process writes its own file, and only once its
 * set has changed, so starting twiddle again without restoring loses nothing.
 */
public final class Autosave implements AutoCloseable {
    private static final int KEPT_FILES = 20;
    private static final Duration LULL = Duration.ofMillis(50);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);
    private static final int TRIES = 3;

    private final Path folder;
    private final Path file;
    private final Supplier<SavedSet> capture;
    private final Semaphore changes = new Semaphore(0);
    private final Thread thread;
    private volatile boolean dirty;
    private volatile boolean closed;
    private int failures;
    private boolean pruned;

    public Autosave(Path folder, Supplier<SavedSet> capture) {
        this.folder = folder;
        this.capture = capture;
        file = folder.resolve(
                System.currentTimeMillis() + "-" + ProcessHandle.current().pid() + ".edn");
        thread = Thread.ofPlatform().name("twiddle-autosave").daemon().start(this::run);
    }

    /** The autosave that was written last. */
    public static Path latest(Path folder) {
        List<Path> files = newestFirst(folder);
        if (files.isEmpty()) throw new TwiddleException("There is no autosaved set in " + folder + ".");
        return files.getFirst();
    }

    private static List<Path> newestFirst(Path folder) {
        if (!Files.isDirectory(folder)) return List.of();
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(path -> path.toString().endsWith(".edn"))
                    .sorted(Comparator.comparingLong(
                            (Path path) -> -path.toFile().lastModified()))
                    .toList();
        } catch (IOException e) {
            throw FileErrors.of("list", folder, e);
        }
    }

    public void changed() {
        dirty = true;
        changes.release();
    }

    private void run() {
        while (!closed) {
            changes.acquireUninterruptibly();
            awaitLull();
            if (dirty) save();
        }
        if (dirty) save();
    }

    /** A save takes turns on the plugins' thread, so it keeps out of the way of a run of changes, for a while. */
    private void awaitLull() {
        long began = System.nanoTime();
        do {
            LockSupport.parkNanos(closed ? 0 : LULL.toNanos());
        } while (changes.drainPermits() > 0 && System.nanoTime() - began < LONGEST_WAIT.toNanos());
    }

    private void save() {
        dirty = false;
        try {
            SetWriter.write(capture.get(), file);
            failures = 0;
            if (!pruned)
                newestFirst(folder).stream()
                        .skip(KEPT_FILES)
                        .forEach(old -> old.toFile().delete());
            pruned = true;
        } catch (RuntimeException e) {
            // A plugin that was unloaded in the middle of the save fails it, and the next try is without that plugin.
            if (++failures < TRIES) changed();
            if (failures == TRIES) Notices.say("The set is not being autosaved. " + TwiddleException.describe(e));
        }
    }

    /** Writes the last change first. */
    @Override
    public void close() {
        closed = true;
        changes.release();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
