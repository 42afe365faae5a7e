package twiddle.front.mcp;

import org.jspecify.annotations.Nullable;
import twiddle.base.Libraries;
import twiddle.base.TwiddleException;
import twiddle.session.Session;

/** The process's one MCP server over HTTP. Loading this class loads none of the libraries behind it. */
public final class Mcp {
    private static @Nullable HttpServer server;

    private Mcp() {}

    /** Describes the server. Starting it again with the same options does nothing. */
    public static synchronized Object start(Session session, @Nullable Object options) {
        HttpSettings settings = HttpSettings.of(options);
        Libraries.hush();
        if (server == null) server = new HttpServer(session, settings);
        if (server.settings().equals(settings)) return server.data();
        throw new TwiddleException("MCP is being served already, with other options. Call (mcp-stop) first.");
    }

    public static synchronized void stop() {
        if (server != null) server.close();
        server = null;
    }
}
