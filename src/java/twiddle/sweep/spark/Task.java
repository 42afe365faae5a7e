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
import twiddle.sweep.Recipe;
import twiddle.sweep.Reply;
import twiddle.sweep.Request;
import twiddle.sweep.Runner;
import twiddle.sweep.WorkerRunner;

/**
 * The function that executors run, from requests to replies. Plugins stay in worker processes there too, so a crash
 * marks its point and costs no executor. The workers are kept for the next task, and end with their executor.
 */
final class Task implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1L;
    private static final MessageCodec<Recipe> RECIPE = new MessageCodec<>(Recipe.class);
    private static final MessageCodec<Requests> REQUESTS = new MessageCodec<>(Requests.class);
    private static final MessageCodec<Replies> REPLIES = new MessageCodec<>(Replies.class);
    private static final Map<UUID, Deque<Runner>> idle = new ConcurrentHashMap<>();

    private record Requests(List<Request> all) {}

    private record Replies(List<Reply> all) {}

    private final UUID sweep;
    private final byte[] recipe;

    Task(Recipe recipe) {
        this.recipe = RECIPE.toBytes(recipe);
        sweep = UUID.nameUUIDFromBytes(this.recipe);
    }

    /** On the driver: has some executor answer the requests. */
    List<Reply> runOn(Spark spark, List<Request> requests) {
        return REPLIES.fromBytes(spark.run(this, REQUESTS.toBytes(new Requests(requests)))).all;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
            throws ReflectiveOperationException {
        if (arguments == null || !method.getName().equals("call")) return method.invoke(this, arguments);
        List<Request> requests = REQUESTS.fromBytes((byte[]) arguments[0]).all;
        Deque<Runner> runners = idle.computeIfAbsent(sweep, _ -> new ConcurrentLinkedDeque<>());
        Runner runner = runners.poll();
        if (runner == null) runner = new WorkerRunner(RECIPE.fromBytes(recipe));
        List<Reply> replies = new ArrayList<>();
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
