package twiddle.base;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** A file that appears whole or not at all: written beside its target, then renamed over it by {@link #commit}. */
public final class AtomicFile implements AutoCloseable {
    private final Path target;
    private final Path draft;

    /** Creates the draft at once, with any missing folders, so that an unwritable target fails before the work. */
    public AtomicFile(Path file) {
        if (Files.isDirectory(file)) throw new TwiddleException("Cannot write " + file + ": it is a folder.");
        try {
            target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                throw new TwiddleException("Cannot write " + file + ": it is not a regular file.");
            }
            Path folder = Objects.requireNonNull(target.getParent());
            if (!Files.isDirectory(folder)) Files.createDirectories(folder);
            String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
            draft = Files.createFile(folder.resolve(".twiddle-" + unique + ".part"));
        } catch (IOException e) {
            throw FileErrors.of("write", file, e);
        }
    }

    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] bytes) {
        try (AtomicFile out = new AtomicFile(file)) {
            Files.write(out.draft(), bytes);
            out.commit();
        } catch (IOException e) {
            throw FileErrors.of("write", file, e);
        }
    }

    /** Where to write. */
    public Path draft() {
        return draft;
    }

    /** Any thread. It does nothing once the draft has gone. */
    public void syncSoFar() {
        try {
            sync();
        } catch (IOException e) {
            if (Files.exists(draft)) throw FileErrors.of("write", target, e);
        }
    }

    /** A channel would refuse an interrupted thread, and a class's initialiser may be writing. */
    private void sync() throws IOException {
        try (FileInputStream written = new FileInputStream(draft.toFile())) {
            written.getFD().sync();
        }
    }

    public void commit() {
        try {
            sync();
            if (Files.exists(target)) Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            Files.move(draft, target, ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.of("write", target, e);
        }
    }

    /** Discards the draft unless it was committed. */
    @Override
    public void close() {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException e) {
            throw FileErrors.of("remove", draft, e);
        }
    }
}
