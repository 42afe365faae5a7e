package twiddle.front.mcp;

import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.transport.HttpServletSseServerTransportProvider;
import io.modelcontextprotocol.server.transport.HttpServletStreamableServerTransportProvider;
import jakarta.servlet.DispatcherType;
import java.net.BindException;
import java.util.EnumSet;
import java.util.Optional;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.ee11.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Plain;

/** MCP on loopback: streamable HTTP at /mcp, and the older transport at /sse and /message. */
final class HttpServer implements AutoCloseable, Data {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int STOP_MILLIS = 1000;

    private final HttpSettings settings;
    private final ToolSet tools;
    private final Server jetty;
    private final int port;

    HttpServer(Sessions sessions, HttpSettings settings) {
        this.settings = settings;
        Optional<AccessToken> token = settings.requiredToken();
        tools = new ToolSet(sessions, settings.folder());
        QueuedThreadPool threads = new QueuedThreadPool(2 * TimedCalls.MAX_AT_ONCE, 2);
        threads.setName("twiddle-mcp");
        threads.setDaemon(true);
        threads.setStopTimeout(STOP_MILLIS);
        jetty = new Server(threads, new ScheduledExecutorScheduler("twiddle-mcp-timer", true), null);
        ServerConnector connector = new ServerConnector(jetty, 1, 1);
        connector.setHost(LOOPBACK);
        connector.setPort(settings.port());
        connector.setIdleTimeout(0); // an event stream is silent for as long as its client is
        jetty.addConnector(connector);
        jetty.setHandler(endpoints(token));
        start();
        port = connector.getLocalPort();
    }

    @SuppressWarnings("deprecation") // the SSE transport, which the VST3 MCP Wrapper's clients use
    private ServletContextHandler endpoints(Optional<AccessToken> token) {
        var streamable = HttpServletStreamableServerTransportProvider.builder()
                .mcpEndpoint("/mcp")
                .contextExtractor(Posts::context)
                .build();
        var sse = HttpServletSseServerTransportProvider.builder()
                .sseEndpoint("/sse")
                .messageEndpoint("/message")
                .contextExtractor(Posts::context)
                .build();
        tools.serve(McpServer.sync(streamable));
        tools.serve(McpServer.sync(sse));
        ServletContextHandler context = new ServletContextHandler();
        context.addFilter(
                new RequestFilter(token, streamable.protocolVersions()), "/*", EnumSet.of(DispatcherType.REQUEST));
        context.addFilter(new Posts(), "/*", EnumSet.of(DispatcherType.REQUEST));
        context.addServlet(streamable, "/mcp");
        ServletHolder older = new ServletHolder(sse);
        context.addServlet(older, "/sse");
        context.addServlet(older, "/message");
        return context;
    }

    private void start() {
        try {
            jetty.start();
        } catch (Exception e) {
            close();
            String reason =
                    e.getCause() instanceof BindException bind ? bind.getMessage() : TwiddleException.describe(e);
            throw new TwiddleException(
                    "Cannot serve MCP on port " + settings.port() + ": " + reason
                            + ". Choose another with :port, or any free one with (mcp-start {:port 0}).",
                    e);
        }
    }

    int port() {
        return port;
    }

    String url() {
        return "http://" + LOOPBACK + ":" + port + "/mcp";
    }

    HttpSettings settings() {
        return settings;
    }

    /** Never the token itself: a live-coder's screen is often on a wall. */
    @Override
    public Object data() {
        String base = "http://" + LOOPBACK + ":" + port;
        return Plain.map(
                "url",
                url(),
                "sse-url",
                base + "/sse",
                "port",
                port,
                "token-file",
                settings.tokenFile().orElse(null),
                "folder",
                settings.folder().root().orElse(null));
    }

    @Override
    public void close() {
        tools.close();
        try {
            jetty.stop();
        } catch (Exception e) {
            Notices.say("While stopping MCP: " + TwiddleException.describe(e));
        }
    }
}
