package twiddle.base;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Things the user should know that are no answer to a call: a muted plugin, a lost device, a clipped file. */
public final class Notices {
    private static final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();
    private static volatile Consumer<String> display = text -> System.err.println("twiddle: " + text);

    /** Ends a subscription. */
    public interface Subscription extends AutoCloseable {
        @Override
        void close();
    }

    private Notices() {}

    public static void say(String text) {
        display.accept(text);
        listeners.forEach(listener -> listener.accept(text));
    }

    /** Shows notices somewhere other than stderr. */
    public static void displayWith(Consumer<String> replacement) {
        display = replacement;
    }

    /** Also hands each notice to the listener, on the thread that said it. */
    public static Subscription listen(Consumer<String> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }
}
