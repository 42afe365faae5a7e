package twiddle.front.repl;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import twiddle.base.Notices;

/**
 * Sends notices to nREPL's clients. A client that has stopped reading loses its oldest notices, and does not block the
 * others.
 */
public final class NoticeBroadcast implements AutoCloseable {
    /** nREPL does not say when a connection ends, and some tools open one for each form. */
    private static final int LATEST_CONNECTIONS = 32;

    private static final int WAITING_NOTICES = 64;

    private static final ThreadLocal<Object> evaluatingFor = new ThreadLocal<>();

    private final SequencedMap<Object, Member> members = new LinkedHashMap<>();
    private final Notices.Subscription subscription = Notices.listen(this::tell);

    private record Member(Consumer<String> send, ExecutorService sender) {}

    /** Sends this connection's notices through the consumer from now on, until that throws. */
    public synchronized void join(Object connection, Consumer<String> send) {
        Member old = members.get(connection);
        members.putLast(connection, new Member(send, old == null ? newSender() : old.sender));
        if (members.size() > LATEST_CONNECTIONS) members.pollFirstEntry();
    }

    private synchronized void leave(Object connection) {
        members.remove(connection);
    }

    private synchronized Map<Object, Member> present() {
        return Map.copyOf(members);
    }

    /** What this thread says goes to the connection at once, and so arrives before the evaluation's result. */
    public void evaluateFor(Object connection) {
        evaluatingFor.set(connection);
    }

    private void tell(String text) {
        present().forEach((connection, member) -> {
            if (connection.equals(evaluatingFor.get())) deliver(connection, member, text);
            else member.sender.execute(() -> deliver(connection, member, text));
        });
    }

    private void deliver(Object connection, Member member, String text) {
        try {
            member.send.accept(text);
        } catch (Exception _) { // Clojure throws an IOException undeclared
            leave(connection);
        }
    }

    /** Its thread ends when idle, so it needs no shutting down. */
    private static ExecutorService newSender() {
        return new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(WAITING_NOTICES),
                Thread.ofPlatform().name("twiddle-notices").daemon().factory(),
                new ThreadPoolExecutor.DiscardOldestPolicy());
    }

    @Override
    public void close() {
        subscription.close();
    }
}
