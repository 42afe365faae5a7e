package twiddle.front.mcp;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import twiddle.base.Folders;
import twiddle.base.Libraries;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.session.Session;
import twiddle.wrapper.ConnectionAdvice;
import twiddle.wrapper.WrapperServer;

/** The process's one MCP server over HTTP. Loading this class loads none of the libraries behind it. */
public final class Mcp {
    private static final int PORTS_TRIED = 10;

    private static @Nullable HttpServer server;

    private Mcp() {}

    /** Describes the server. Starting it again with the same options does nothing. */
    public static synchronized Object start(Session session, @Nullable Object options) {
        HttpSettings settings = HttpSettings.of(options);
        Libraries.hush();
        if (server == null) server = new HttpServer(new Sessions.One(session), settings);
        if (server.settings().equals(settings)) return server.data();
        throw new TwiddleException("MCP is being served already, with other options. Call (mcp-stop) first.");
    }

    /** Serves the instances in a DAW, on one of the next ports if the first choice is in use, and says how to connect. */
    public static synchronized ConnectionAdvice start(
            WrapperServer instances, @Nullable Integer port, @Nullable String folder) {
        Libraries.hush();
        try {
            HttpSettings first = HttpSettings.of(Plain.map("port", port, "folder", folder));
            HttpServer started = onFreePort(new Sessions.InDaw(instances), first);
            server = started;
            String token = first.tokenFile()
                    .orElseThrow()
                    .toString()
                    .replaceFirst("^" + Pattern.quote(Folders.home() + "/"), "~/");
            boolean moved = first.port() != 0 && started.port() != first.port();
            return new ConnectionAdvice(
                    List.of(started.url(), "with the token in " + token),
                    moved
                            ? List.of("Port " + first.port() + " is in use, so MCP is at " + started.url() + ".")
                            : List.of());
        } catch (TwiddleException e) {
            return new ConnectionAdvice(List.of("off"), List.of("MCP is off. " + e.getMessage()));
        }
    }

    private static HttpServer onFreePort(Sessions sessions, HttpSettings first) {
        for (int port = first.port(); port < first.port() + PORTS_TRIED; port++) {
            try {
                return new HttpServer(sessions, new HttpSettings(port, first.folder(), first.token()));
            } catch (TwiddleException _) {
                // A cause other than the port is thrown again below.
            }
        }
        return new HttpServer(sessions, new HttpSettings(0, first.folder(), first.token()));
    }

    public static synchronized void stop() {
        if (server != null) server.close();
        server = null;
    }
}
