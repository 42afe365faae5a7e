package twiddle.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** What the servers need to know and do before they use the libraries they are built on. */
public final class Libraries {
    private Libraries() {}

    /** Jetty, the MCP SDK and the Jupyter library log through SLF4J, which complains if it has nowhere to log. */
    public static void hush() {
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }

    /** From the note that Maven leaves in twiddle's jar. */
    public static String ownVersion() {
        Properties note = new Properties();
        try (InputStream in = Libraries.class.getResourceAsStream("/META-INF/maven/twiddle/twiddle/pom.properties")) {
            if (in != null) note.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return note.getProperty("version", "unpackaged");
    }
}
