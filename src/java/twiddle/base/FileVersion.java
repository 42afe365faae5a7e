package twiddle.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;

/**
 * Changes whenever a file does.
 *
 * @param identity tells a file from another that was moved into its place
 */
public record FileVersion(Path file, String identity, long size, FileTime modified) {
    public static FileVersion of(Path file, BasicFileAttributes about) {
        return new FileVersion(file, String.valueOf(about.fileKey()), about.size(), about.lastModifiedTime());
    }

    /** Empty for a file that cannot be looked at. */
    public static Optional<FileVersion> of(Path file) {
        try {
            return Optional.of(of(file, Files.readAttributes(file, BasicFileAttributes.class)));
        } catch (IOException _) {
            return Optional.empty();
        }
    }
}
