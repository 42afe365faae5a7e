package twiddle.front.mcp;

import io.modelcontextprotocol.server.McpServer;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import twiddle.base.Libraries;
import twiddle.session.Session;

/** MCP over a pair of streams. */
public final class StdioServer {
    private StdioServer() {}

    /** Returns when the client closes the input. Calls still in progress then are interrupted. */
    public static void serve(Session session, Optional<Path> folder, InputStream in, OutputStream out) {
        Libraries.hush();
        try (ToolSet tools = new ToolSet(new Sessions.One(session), AllowedFolder.of(folder))) {
            Runtime.getRuntime().addShutdownHook(new Thread(tools::close, "twiddle-mcp-exit")); // some clients signal
            LineTransport lines = new LineTransport(out);
            tools.serve(McpServer.sync(lines));
            lines.readAll(in);
        }
    }
}
