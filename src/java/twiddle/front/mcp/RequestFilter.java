package twiddle.front.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.spec.HttpHeaders;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What every HTTP request passes first. Host stops a page that rebinds its name to loopback, and Origin any other. */
record RequestFilter(Optional<AccessToken> token, List<String> versions) implements Filter {
    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        HttpServletResponse response = (HttpServletResponse) out;
        String self = "(?i)(127\\.0\\.0\\.1|localhost):" + request.getLocalPort();
        String origin = request.getHeader("Origin");
        if (!String.valueOf(request.getHeader("Host")).matches(self)) {
            refuse(
                    response,
                    HttpServletResponse.SC_FORBIDDEN,
                    "The Host must be 127.0.0.1 or localhost, with the port.");
        } else if (origin != null && !origin.matches("http://" + self)) {
            refuse(response, HttpServletResponse.SC_FORBIDDEN, "Web pages may not call twiddle.");
        } else if (token.isPresent() && !token.get().isIn(request.getHeader("Authorization"))) {
            response.setHeader("WWW-Authenticate", "Bearer");
            refuse(
                    response,
                    HttpServletResponse.SC_UNAUTHORIZED,
                    "Send the header \"Authorization: Bearer TOKEN\". (mcp-start) says where the token is.");
        } else if (request.getContentLengthLong() > Messages.MAX_BYTES) {
            refuse(response, HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE, Messages.TOO_LONG);
        } else if (namesUnknownVersion(request)) {
            refuse(
                    response,
                    HttpServletResponse.SC_BAD_REQUEST,
                    "MCP-Protocol-Version must be one of " + versions + ".");
        } else {
            request.setCharacterEncoding(UTF_8); // JSON's own; a servlet would assume Latin-1
            chain.doFilter(request, response);
        }
    }

    /** Only within a session: the handshake is where a client learns which versions there are. */
    private boolean namesUnknownVersion(HttpServletRequest request) {
        String version = request.getHeader(HttpHeaders.PROTOCOL_VERSION);
        return version != null && request.getHeader(HttpHeaders.MCP_SESSION_ID) != null && !versions.contains(version);
    }

    private static void refuse(HttpServletResponse response, int status, String reason) throws IOException {
        response.setStatus(status);
        response.setContentType("text/plain;charset=utf-8");
        response.getWriter().println(reason);
    }
}
