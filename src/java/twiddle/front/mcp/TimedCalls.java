package twiddle.front.mcp;

import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.Content;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** Runs calls within a time limit. One that hangs is abandoned, so it holds up neither its client nor closing. */
final class TimedCalls implements AutoCloseable {
    @Limit("Seconds for an MCP call, loading a plugin included")
    static final int MAX_SECONDS = 300;

    @Limit("MCP calls in progress at once")
    static final int MAX_AT_ONCE = 128;

    /** For an interrupted render to remove its unfinished file before the process ends. */
    private static final Duration TIDYING = Duration.ofSeconds(2);

    private static final String CLOSING = "twiddle's MCP server is shutting down.";

    private final Duration limit;
    private final Map<FutureTask<?>, Thread> running = new HashMap<>();
    private boolean closed;

    TimedCalls(Duration limit) {
        this.limit = limit;
    }

    /** The call is interrupted, or never begins, once {@code cancelled} completes. */
    @SuppressWarnings("FutureReturnValueIgnored") // cancelling cannot fail
    CallToolResult run(Tool tool, @Nullable Object arguments, CompletableFuture<?> cancelled) {
        FutureTask<List<Content>> call = new FutureTask<>(() -> tool.call(arguments));
        cancelled.thenRun(() -> call.cancel(true));
        try {
            start(call);
            List<Content> answer = call.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            return CallToolResult.builder().content(answer).isError(false).build();
        } catch (TwiddleException e) {
            return failure(TwiddleException.describe(e));
        } catch (ExecutionException e) {
            return failure(TwiddleException.describe(Objects.requireNonNullElse(e.getCause(), e)));
        } catch (TimeoutException _) {
            return failure(tool.name() + " timed out: the limit is " + limit.toSeconds() + " seconds.");
        } catch (CancellationException _) {
            if (!cancelled.isDone()) return failure(CLOSING);
            letTidy(List.of(threadOf(call))); // meanwhile it counts as running, so that closing waits for it too
            return failure(tool.name() + " was cancelled.");
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return failure(tool.name() + " was cancelled.");
        } finally {
            dismiss(call);
        }
    }

    private synchronized void start(FutureTask<?> call) {
        if (closed) throw new TwiddleException(CLOSING);
        if (running.size() == MAX_AT_ONCE) {
            throw new TwiddleException("The limit of " + MAX_AT_ONCE + " calls at once is reached. Wait for some.");
        }
        running.put(call, Thread.ofPlatform().name("twiddle-mcp-call").daemon().start(call));
    }

    private synchronized Thread threadOf(FutureTask<?> call) {
        return Objects.requireNonNull(running.get(call));
    }

    private synchronized void dismiss(FutureTask<?> call) {
        call.cancel(true);
        running.remove(call);
    }

    private static CallToolResult failure(String message) {
        return CallToolResult.builder().addTextContent(message).isError(true).build();
    }

    @Override
    public void close() {
        letTidy(cancelAll());
    }

    private static void letTidy(List<Thread> threads) {
        long deadline = System.nanoTime() + TIDYING.toNanos();
        try {
            for (Thread thread : threads) thread.join(Duration.ofNanos(deadline - System.nanoTime()));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized List<Thread> cancelAll() {
        closed = true;
        running.keySet().forEach(call -> call.cancel(true));
        return List.copyOf(running.values());
    }
}
