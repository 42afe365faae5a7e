package twiddle.sweep.spark;

import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import twiddle.child.MessageCodec;
import twiddle.sweep.worker.ChildProcessRunner;
import twiddle.sweep.worker.RequestRunner;
import twiddle.sweep.worker.WorkerReply;
import twiddle.sweep.worker.WorkerRequest;
import twiddle.sweep.worker.WorkerSettings;

/**
 * The function that executors run, from requests to replies. Plugins stay in worker processes there too, so a crash
 * marks its point and costs no executor. The workers are kept for the next task, and end with their executor.
 */
final class SparkTask implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1L;
    private static final MessageCodec<WorkerSettings> RECIPE = new MessageCodec<>(WorkerSettings.class);
    private static final MessageCodec<Requests> REQUESTS = new MessageCodec<>(Requests.class);
    private static final MessageCodec<Replies> REPLIES = new MessageCodec<>(Replies.class);
    private static final Map<UUID, Deque<RequestRunner>> idle = new ConcurrentHashMap<>();

    private record Requests(List<WorkerRequest> all) {}

    private record Replies(List<WorkerReply> all) {}

    private final UUID sweep;
    private final byte[] recipe;

    SparkTask(WorkerSettings settings) {
        this.recipe = RECIPE.toBytes(settings);
        sweep = UUID.nameUUIDFromBytes(this.recipe);
    }

    /** On the driver: has some executor answer the requests. */
    List<WorkerReply> runOn(SparkApi spark, List<WorkerRequest> requests) {
        return REPLIES.fromBytes(spark.run(this, REQUESTS.toBytes(new Requests(requests)))).all;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
            throws ReflectiveOperationException {
        if (arguments == null || !method.getName().equals("call")) return method.invoke(this, arguments);
        List<WorkerRequest> requests = REQUESTS.fromBytes((byte[]) arguments[0]).all;
        Deque<RequestRunner> runners = idle.computeIfAbsent(sweep, _ -> new ConcurrentLinkedDeque<>());
        RequestRunner runner = runners.poll();
        if (runner == null) runner = new ChildProcessRunner(RECIPE.fromBytes(recipe));
        List<WorkerReply> replies = new ArrayList<>();
        try {
            runner.ask(requests, replies::add);
        } catch (RuntimeException e) {
            runner.close();
            throw e;
        }
        runners.push(runner);
        return REPLIES.toBytes(new Replies(replies));
    }
}
