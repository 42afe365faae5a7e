package twiddle.front.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.json.McpJsonDefaults;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import io.modelcontextprotocol.spec.McpServerTransportProvider;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/**
 * The stdio transport: a message on each line. The SDK's own stops reading for good at a line that is no message, tells
 * nobody when the input ends, and carries no {@link Requests.Ticket}.
 */
final class LineTransport implements McpServerTransportProvider, McpServerTransport {
    private final OutputStream out;
    private final Requests requests = new Requests();
    private @Nullable McpServerSession session;

    LineTransport(OutputStream out) {
        this.out = out;
    }

    /** Returns at the end of the input. */
    void readAll(InputStream input) {
        InputStream in = new BufferedInputStream(input);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (next == '\n') {
                    if (!line.toString(UTF_8).isBlank()) receive(line.toByteArray());
                    line.reset();
                } else if (line.size() <= Messages.MAX_BYTES && next != '\r') {
                    line.write(next);
                }
            }
        } catch (IOException e) {
            report(e);
        }
    }

    private void receive(byte[] line) throws IOException {
        try {
            JSONRPCMessage message = Messages.read(line);
            Requests.Ticket ticket = requests.admit("", message);
            handle(message)
                    .contextWrite(context -> context.put(McpTransportContext.KEY, ticket.context()))
                    .doFinally(_ -> ticket.end())
                    .subscribe(null, LineTransport::report);
        } catch (Messages.Refusal e) {
            write(Objects.requireNonNull(e.getMessage()));
        }
    }

    /** A client may ping during the handshake, and the SDK would hold the answer back until after it. */
    private Mono<Void> handle(JSONRPCMessage message) {
        return message instanceof JSONRPCRequest request && request.method().equals(McpSchema.METHOD_PING)
                ? sendMessage(JSONRPCResponse.result(request.id(), Map.of()))
                : Objects.requireNonNull(session).handle(message);
    }

    private static void report(Throwable failure) {
        Notices.say("Cannot talk to the MCP client: " + TwiddleException.describe(failure));
    }

    private synchronized void write(String json) throws IOException {
        out.write((json + "\n").getBytes(UTF_8));
        out.flush();
    }

    @Override
    public Mono<Void> sendMessage(JSONRPCMessage message) {
        try {
            write(McpJsonDefaults.getMapper().writeValueAsString(message));
            return Mono.empty();
        } catch (IOException e) {
            return Mono.error(e);
        }
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
        return McpJsonDefaults.getMapper().convertValue(data, type);
    }

    @Override
    public void setSessionFactory(McpServerSession.Factory factory) {
        session = factory.create(this);
    }

    @Override
    public Mono<Void> notifyClients(String method, Object params) {
        return Objects.requireNonNull(session).sendNotification(method, params);
    }

    @Override
    public List<String> protocolVersions() {
        return McpServerTransportProvider.super.protocolVersions();
    }

    @Override
    public Mono<Void> closeGracefully() {
        return Mono.empty();
    }

    @Override
    public void close() {}
}
