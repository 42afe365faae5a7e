package twiddle.front.mcp;

import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCNotification;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The requests in progress, for their clients to cancel. The SDK neither does that nor tells a tool its request's ID. */
final class Requests {
    private record Id(String client, @Nullable Object request) {}

    private final Map<Id, Ticket> open = new ConcurrentHashMap<>();

    /** Goes through the SDK with a message. It ends when that is answered or cancelled. */
    record Ticket(CompletableFuture<?> ended) {
        static final String KEY = Ticket.class.getName();

        static Ticket in(McpTransportContext context) {
            return (Ticket) Objects.requireNonNull(context.get(KEY));
        }

        McpTransportContext context() {
            return McpTransportContext.create(Map.of(KEY, this));
        }

        void end() {
            ended.complete(null);
        }
    }

    /** For each message, before the SDK sees it. The caller ends the ticket once the SDK has done with it. */
    @SuppressWarnings("FutureReturnValueIgnored") // removing cannot fail
    Ticket admit(String client, JSONRPCMessage message) {
        Ticket ticket = new Ticket(new CompletableFuture<>());
        if (message instanceof JSONRPCRequest request) {
            Id id = new Id(client, request.id());
            open.put(id, ticket);
            ticket.ended.thenRun(() -> open.remove(id, ticket));
        } else if (message instanceof JSONRPCNotification notice
                && notice.method().equals("notifications/cancelled")
                && notice.params() instanceof Map<?, ?> params) {
            Ticket cancelled = open.get(new Id(client, params.get("requestId")));
            if (cancelled != null) cancelled.end();
        }
        return ticket;
    }
}
