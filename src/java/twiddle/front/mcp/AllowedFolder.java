package twiddle.front.mcp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;

/**
 * The one folder whose files a client may name.
 *
 * @param root a real path; absent if no folder was chosen, and then no file may be named
 */
record AllowedFolder(Optional<Path> root) {
    static AllowedFolder of(Optional<Path> chosen) {
        return new AllowedFolder(chosen.map(path -> {
            try {
                if (Files.isDirectory(path)) return path.toRealPath();
            } catch (IOException e) {
                throw FileErrors.of("open", path, e);
            }
            throw new TwiddleException("There is no folder " + path + ". Make it first.");
        }));
    }

    /** An existing file, with no link left in its path. */
    Path toRead(String name) {
        Path file = toWrite(name);
        if (Files.isRegularFile(file)) return file;
        throw new TwiddleException("There is no file " + Plain.show(name) + " in " + root.orElseThrow() + ".");
    }

    /** A file that need not exist, with no link left in its path. */
    Path toWrite(String name) {
        Path folder = root.orElseThrow(() -> new TwiddleException("No folder was chosen for files, so "
                + Plain.show(name) + " cannot be used. Start twiddle mcp with --folder, or mcp-start with :folder."));
        return real(folder, name)
                .filter(file -> file.startsWith(folder) && !file.equals(folder))
                .orElseThrow(() -> new TwiddleException(
                        Plain.show(name) + " is no file name inside " + folder + ". Only files there can be used."));
    }

    /** Empty for a link that leads nowhere, since writing to it could create a file anywhere. */
    private static Optional<Path> real(Path folder, String name) {
        try {
            Path file = folder.resolve(name).normalize();
            Path existing = file;
            while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
                existing = Objects.requireNonNull(existing.getParent());
            }
            return Optional.of(existing.toRealPath().resolve(existing.relativize(file)));
        } catch (IOException | InvalidPathException _) {
            return Optional.empty();
        }
    }
}
