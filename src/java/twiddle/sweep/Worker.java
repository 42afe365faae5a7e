package twiddle.sweep;

import java.io.IOException;
import java.util.List;
import twiddle.base.TwiddleException;
import twiddle.child.ParentConnection;

/** The child process of a sweep. It is sent its {@link Recipe} first, and then requests, of which it answers each. */
final class Worker {
    sealed interface Order {}

    record Configure(Recipe recipe) implements Order {}

    record Requests(List<Request> all) implements Order {}

    /** A {@code spent} process holds traces of its plugins that it cannot clear, and must render no more. */
    record Answer(Reply reply, boolean spent) {}

    private Worker() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var parent = new ParentConnection<>(Order.class, Answer.class);
        try {
            serve(parent);
        } catch (RuntimeException | Error e) {
            parent.send(new Answer(new Reply.Fatal(TwiddleException.describe(e)), false));
        }
    }

    private static void serve(ParentConnection<Order, Answer> parent) throws InterruptedException {
        Recipe recipe = ((Configure) parent.receive()).recipe;
        Modules modules = new Modules(recipe);
        Studio studio = new Studio(recipe, modules.plugins(), parent::pulse);
        parent.pulse();
        while (parent.receive() instanceof Requests(List<Request> requests)) {
            for (Request request : requests) {
                Libc.reseed();
                Answer answer = new Answer(studio.answer(request), modules.areSpent());
                parent.send(answer);
                if (answer.spent && request.plays()) return;
            }
        }
    }
}
