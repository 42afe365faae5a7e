package twiddle.base;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads the files users name, as people and their editors save them. */
public final class UserFiles {
    @Limit("Bytes in a file that is read whole (script, set, preset, CSV, MIDI)")
    public static final int MAX_BYTES = 256 << 20;

    private UserFiles() {}

    /** A path as typed, where a leading "~/" is the home folder. */
    public static Path path(String typed) {
        if (typed.isBlank()) throw new TwiddleException("The file name is empty.");
        try {
            return typed.startsWith("~/") ? Folders.home().resolve(typed.substring(2)) : Path.of(typed);
        } catch (InvalidPathException e) {
            throw new TwiddleException("\"" + typed + "\" is no file name: " + e.getReason() + ".", e);
        }
    }

    public static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) <= MAX_BYTES) {
                byte[] bytes = in.readNBytes(MAX_BYTES);
                if (in.read() < 0) return bytes;
            }
            throw new TwiddleException(file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB.");
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    /** UTF-8, or UTF-16 where a byte-order mark says so. The mark is dropped and every line ends in "\n". */
    public static String text(Path file) {
        byte[] bytes = bytes(file);
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        Charset charset = mark == 0xFEFF || mark == 0xFFFE ? UTF_16 : UTF_8;
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        int bad = text.indexOf('\0') >= 0 ? text.indexOf('\0') : malformed ? text.length() : -1;
        if (bad >= 0) {
            long line = 1 + text.chars().limit(bad).filter(c -> c == '\n').count();
            throw new TwiddleException(file + " is not UTF-8 text (line " + line + "). Save it as UTF-8.");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
