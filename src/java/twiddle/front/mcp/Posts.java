package twiddle.front.mcp;

import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.spec.HttpHeaders;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Objects;
import twiddle.front.mcp.Requests.Ticket;

/** Reads each posted message ahead of the SDK's servlets, which return only when they have answered it. */
final class Posts implements Filter {
    private final Requests requests = new Requests();

    static McpTransportContext context(HttpServletRequest request) {
        return request.getAttribute(Ticket.KEY) instanceof Ticket ticket ? ticket.context() : McpTransportContext.EMPTY;
    }

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        if (request.getMethod().equals("POST")) post(request, (HttpServletResponse) out, chain);
        else chain.doFilter(in, out);
    }

    private void post(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        byte[] body = request.getInputStream().readNBytes(Messages.MAX_BYTES + 1);
        try {
            Ticket ticket = requests.admit(client(request), Messages.read(body));
            request.setAttribute(Ticket.KEY, ticket);
            try {
                chain.doFilter(replaying(request, body), response);
            } finally {
                ticket.end();
            }
        } catch (Messages.Refusal e) {
            response.setStatus(
                    body.length > Messages.MAX_BYTES
                            ? HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE
                            : HttpServletResponse.SC_BAD_REQUEST);
            response.setContentType("application/json;charset=utf-8");
            response.getWriter().println(e.getMessage());
        }
    }

    /** The streamable transport names its session in a header, and the older one in the query. */
    private static String client(HttpServletRequest request) {
        return Objects.requireNonNullElse(
                request.getHeader(HttpHeaders.MCP_SESSION_ID), String.valueOf(request.getParameter("sessionId")));
    }

    private static HttpServletRequest replaying(HttpServletRequest request, byte[] body) {
        Body again = new Body(body);
        return new HttpServletRequestWrapper(request) {
            @Override
            public ServletInputStream getInputStream() {
                return again;
            }
        };
    }

    private static final class Body extends ServletInputStream {
        private final ByteArrayInputStream bytes;

        Body(byte[] body) {
            bytes = new ByteArrayInputStream(body);
        }

        @Override
        public int read() {
            return bytes.read();
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            return bytes.read(into, offset, length);
        }

        @Override
        public boolean isFinished() {
            return bytes.available() == 0;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("The body has been read already.");
        }
    }
}
