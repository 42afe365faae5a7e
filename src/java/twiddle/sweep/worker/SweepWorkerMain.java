package twiddle.sweep.worker;

import java.io.IOException;
import java.util.List;
import twiddle.base.TwiddleException;
import twiddle.child.ParentConnection;

/** The child process of a sweep. It is sent its {@link WorkerSettings} first, and then requests, of which it answers each. A later sweep with the same plugins sends its own settings. */
public final class SweepWorkerMain {
    sealed interface Order {}

    record Configure(WorkerSettings settings) implements Order {}

    record Requests(List<WorkerRequest> all) implements Order {}

    /** A {@code spent} process holds traces of its plugins that it cannot clear, and must render no more. */
    record Answer(WorkerReply reply, boolean spent) {}

    private SweepWorkerMain() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var parent = new ParentConnection<>(Order.class, Answer.class);
        try {
            serve(parent);
        } catch (RuntimeException | Error e) {
            parent.send(new Answer(new WorkerReply.Fatal(TwiddleException.describe(e)), false));
        }
    }

    private static void serve(ParentConnection<Order, Answer> parent) throws InterruptedException {
        WorkerSettings settings = ((Configure) parent.receive()).settings;
        WorkerPluginLoader pluginLoader = new WorkerPluginLoader(settings);
        PointRenderer renderer = new PointRenderer(settings, pluginLoader.plugins(), parent::pulse);
        parent.pulse();
        while (true) {
            Order order = parent.receive();
            if (order instanceof Configure(WorkerSettings next)) {
                renderer = new PointRenderer(next, pluginLoader.plugins(), parent::pulse);
                continue;
            }
            for (WorkerRequest request : ((Requests) order).all) {
                SweepSystemCalls.reseed();
                Answer answer = new Answer(renderer.answer(request), pluginLoader.areSpent());
                parent.send(answer);
                if (answer.spent && request.plays()) return;
            }
        }
    }
}
