package twiddle.front.mcp;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.Folders;
import twiddle.data.Options;
import twiddle.data.Plain;

/**
 * The options of mcp-start.
 *
 * @param token true for the one in {@link #tokenFile}, false for none, or the user's own as a string
 */
record HttpSettings(int port, AllowedFolder folder, Object token) {
    private static final int DEFAULT_PORT = 8771;
    private static final int MAX_PORT = 65_535;

    static HttpSettings of(@Nullable Object given) {
        Options options = new Options(given, "the options of mcp-start", "port", "folder", "token");
        return new HttpSettings(
                options.integer("port", DEFAULT_PORT, 0, MAX_PORT),
                AllowedFolder.of(options.path("folder")),
                options.find("token").orElse(true));
    }

    Optional<Path> tokenFile() {
        return token.equals(true) ? Optional.of(Folders.state().resolve("mcp-token")) : Optional.empty();
    }

    Optional<AccessToken> requiredToken() {
        return token instanceof Boolean
                ? tokenFile().map(AccessToken::keptIn)
                : Optional.of(new AccessToken(Plain.string(token, ":token"), ":token"));
    }
}
