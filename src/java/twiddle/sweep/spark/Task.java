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
import twiddle.sweep.Recipe;
import twiddle.sweep.Request;
import twiddle.sweep.Runner;
import twiddle.sweep.Wire;
import twiddle.sweep.WorkerRunner;

/**
 * The function that executors run, from requests to replies. Plugins stay in worker processes there too, so a crash
 * marks its point and costs no executor. The workers are kept for the next task, and end with their executor.
 */
final class Task implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1L;
    private static final Map<UUID, Deque<Runner>> idle = new ConcurrentHashMap<>();

    private final UUID sweep;
    private final byte[] recipe;

    Task(Recipe recipe) {
        this.recipe = Wire.bytes(recipe.data());
        sweep = UUID.nameUUIDFromBytes(this.recipe);
    }

    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
            throws ReflectiveOperationException {
        if (arguments == null || !method.getName().equals("call")) return method.invoke(this, arguments);
        List<Request> requests = ((List<?>) Wire.value((byte[]) arguments[0]))
                .stream().map(Request::fromData).toList();
        Deque<Runner> runners = idle.computeIfAbsent(sweep, _ -> new ConcurrentLinkedDeque<>());
        Runner runner = runners.poll();
        if (runner == null) runner = new WorkerRunner(Recipe.fromData(Wire.value(recipe)));
        List<Object> replies = new ArrayList<>();
        try {
            runner.ask(requests, reply -> replies.add(reply.data()));
        } catch (RuntimeException e) {
            runner.close();
            throw e;
        }
        runners.push(runner);
        return Wire.bytes(replies);
    }
}
