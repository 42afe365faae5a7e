package twiddle.front.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;

/** The secret that a client over HTTP must show. It keeps out the machine's other users. */
final class AccessToken {
    private static final int RANDOM_BYTES = 32;

    private final byte[] secret;

    /** {@code source} names the token in a message, which never shows it. */
    AccessToken(String text, String source) {
        if (!text.matches("[A-Za-z0-9._~+/=-]{16,}")) {
            throw new TwiddleException(
                    source + " must be at least 16 letters, digits or any of ._~+/=- with no spaces.");
        }
        secret = text.getBytes(UTF_8);
    }

    /** Made on first use and then kept, so that a client is set up once. */
    static AccessToken keptIn(Path file) {
        try {
            if (!Files.exists(file)) create(file);
            if (!PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                    .endsWith("------")) {
                throw new TwiddleException(file + " is open to other users. Delete it, and a new token is made.");
            }
        } catch (IOException e) {
            throw FileErrors.of("write", file, e);
        }
        return new AccessToken(UserFiles.text(file).strip(), "The token in " + file);
    }

    /** Not through AtomicFile, whose draft others could open before its permissions were narrowed. */
    private static void create(Path file) throws IOException {
        byte[] random = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(random);
        Path draft = Files.createTempFile(Files.createDirectories(file.resolveSibling(".")), ".token", ".part");
        try {
            Files.writeString(draft, HexFormat.of().formatHex(random) + "\n");
            Files.move(draft, file);
        } catch (FileAlreadyExistsException _) {
            // Another twiddle has just made one, which serves as well.
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    boolean isIn(@Nullable String authorization) {
        return authorization != null
                && authorization.matches("(?i)Bearer +\\S+")
                && MessageDigest.isEqual(
                        authorization.replaceFirst("\\S+ +", "").getBytes(UTF_8), secret);
    }
}
