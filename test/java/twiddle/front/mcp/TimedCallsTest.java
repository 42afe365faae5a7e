package twiddle.front.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.testing.Eventually;

/** Calls that, like a plugin stuck in native code, take no notice of an interrupt. */
class TimedCallsTest {
    private final Semaphore entered = new Semaphore(0);
    private final Semaphore exit = new Semaphore(0);
    private final Tool stuck = new Tool("load_plugin", "", Tool.Effect.CHANGES, Schema.EMPTY, _ -> {
        entered.release();
        exit.acquireUninterruptibly();
        return List.of();
    });

    @AfterEach
    void release() {
        exit.release(TimedCalls.MAX_AT_ONCE);
    }

    @Test
    void oneThatHangsTimesOut() {
        try (TimedCalls calls = new TimedCalls(Duration.ofMillis(50))) {
            assertFails(calls.run(stuck, null, new CompletableFuture<>()), "load_plugin timed out");
        }
    }

    @Test
    void onlySoManyRunAndClosingAnswersThemAll() throws InterruptedException {
        TimedCalls calls = new TimedCalls(Eventually.CAP);
        List<CompletableFuture<CallToolResult>> results = IntStream.range(0, TimedCalls.MAX_AT_ONCE)
                .mapToObj(_ -> CompletableFuture.supplyAsync(
                        () -> calls.run(stuck, null, new CompletableFuture<>()), Thread::startVirtualThread))
                .toList();
        entered.acquire(TimedCalls.MAX_AT_ONCE);
        assertFails(calls.run(stuck, null, new CompletableFuture<>()), "calls at once");
        calls.close();
        results.forEach(result -> assertFails(result.join(), "shutting down"));
        assertFails(calls.run(stuck, null, new CompletableFuture<>()), "shutting down");
    }

    private static void assertFails(CallToolResult result, String message) {
        assertThat(result.isError()).isTrue();
        assertThat(result.content().toString()).contains(message);
    }
}
