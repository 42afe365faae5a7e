package twiddle.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words I/O failures for users. */
public final class FileErrors {
    private FileErrors() {}

    /** "Cannot read a.wav: there is no such file or folder." */
    public static TwiddleException of(String verb, Path file, IOException cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "there is no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException e -> e.getFile() + " is in the way";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> String.valueOf(cause.getMessage());
        };
        return new TwiddleException("Cannot " + verb + " " + file + ": " + reason + ".", cause);
    }
}
