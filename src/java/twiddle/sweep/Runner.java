package twiddle.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Somewhere that requests are answered. One thread uses it at a time, and an interrupt ends that thread's wait. */
public interface Runner extends AutoCloseable {
    /** Gives one reply for each request, in order. */
    void ask(List<Request> requests, Consumer<Reply> replies);

    default Reply ask(Request request) {
        List<Reply> replies = new ArrayList<>();
        ask(List.of(request), replies::add);
        return replies.getFirst();
    }

    /** Starts whatever takes time to start, and does not wait for it. */
    default void warm() {}

    /** Any thread. */
    @Override
    default void close() {}
}
