package twiddle.sweep.worker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Somewhere that requests are answered. One thread uses it at a time, and an interrupt ends that thread's wait. */
public interface RequestRunner extends AutoCloseable {
    /** Gives one reply for each request, in order. */
    void ask(List<WorkerRequest> requests, Consumer<WorkerReply> replies);

    default WorkerReply ask(WorkerRequest request) {
        List<WorkerReply> replies = new ArrayList<>();
        ask(List.of(request), replies::add);
        return replies.getFirst();
    }

    /** Starts whatever takes time to start, and does not wait for it. */
    default void warm() {}

    /** Closes a runner that has answered all that it was asked. */
    default void finish() {
        close();
    }

    /** Any thread. */
    @Override
    default void close() {}
}
