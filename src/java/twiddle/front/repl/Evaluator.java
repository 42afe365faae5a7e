package twiddle.front.repl;

import clojure.java.api.Clojure;
import clojure.lang.DynamicClassLoader;
import clojure.lang.IFn;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;

/**
 * One user's Clojure REPL, starting in {@code user} with twiddle.core referred. One evaluation at a time; any thread
 * may interrupt it. A failure is thrown as a TwiddleException of a line or two, and left whole in {@code *e}.
 */
public final class Evaluator implements ReplBackend {
    /** The source name under which Clojure reports code that comes from no file. */
    public static final String NO_FILE = "NO_SOURCE_PATH";

    private static final long STACK_BYTES = 8 << 20;

    private final Object bindings;
    private final ClassLoader loader = new DynamicClassLoader(Evaluator.class.getClassLoader());
    private @Nullable Thread latest;

    public Evaluator() {
        Clojure.var("clojure.core", "require").invoke(Clojure.read("twiddle.repl"));
        repl("refer-in-user").invoke();
        bindings = repl("new-bindings").invoke();
    }

    /** Evaluates forms up to the first that fails. The consumer gets each value, on the evaluating thread. */
    public void evaluate(String code, Consumer<@Nullable Object> onValue) {
        run(() -> repl("evaluate").invoke(bindings, code, onValue));
    }

    @Override
    public void evaluateAndPrint(String code) {
        evaluate(code, value -> System.out.println(print(value)));
    }

    /** Evaluates text as a file, so that errors name their line. The consumer gets the last value. */
    public void load(String code, String file, List<String> arguments, Consumer<@Nullable Object> onValue) {
        run(() -> repl("load-script").invoke(bindings, code, file, arguments, onValue));
    }

    /** A value as text, cut short if it is endless. Call it from the consumer, where it too can be interrupted. */
    public static String print(@Nullable Object value) {
        return (String) repl("printed").invoke(value);
    }

    /** The same with no panel in place of data. */
    public static String printForScripts(@Nullable Object value) {
        return (String) repl("printed-for-scripts").invoke(value);
    }

    /** Ends the evaluation in progress, if there is one, and waits for that. */
    @Override
    public void interrupt() {
        Thread thread = latest();
        if (thread != null) Interrupter.end(thread);
    }

    @Override
    public String namespace() {
        return (String) repl("current-ns").invoke(bindings);
    }

    @Override
    public List<String> completions(String code) {
        return Completions.of(FormOutline.of(code), this::names);
    }

    private List<String> names(String word) {
        Collection<?> names = (Collection<?>) repl("names").invoke(bindings, word);
        return names == null ? List.of() : names.stream().map(String::valueOf).toList();
    }

    private void run(Runnable evaluation) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Thread thread = Thread.ofPlatform()
                .name("twiddle-eval")
                .daemon()
                .stackSize(STACK_BYTES)
                .uncaughtExceptionHandler((_, thrown) -> failure.set(thrown))
                .unstarted(evaluation);
        thread.setContextClassLoader(loader);
        start(thread);
        try {
            thread.join();
        } catch (InterruptedException e) {
            Interrupter.end(thread);
            Thread.currentThread().interrupt();
        }
        Throwable thrown = failure.get();
        if (thrown != null) throw new TwiddleException((String) repl("message").invoke(thrown), thrown);
    }

    private synchronized void start(Thread thread) {
        thread.start();
        latest = thread;
    }

    private synchronized @Nullable Thread latest() {
        return latest;
    }

    static IFn repl(String name) {
        return Clojure.var("twiddle.repl", name);
    }
}
