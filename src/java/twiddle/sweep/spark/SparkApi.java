package twiddle.sweep.spark;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import twiddle.base.TwiddleException;

/** The little of Spark's Java API that a sweep uses. Any thread. */
final class SparkApi implements AutoCloseable {
    private static final String API = "org.apache.spark.api.java.";

    private final ClassLoader loader = SparkApi.class.getClassLoader();
    private final Object context;

    /** The settings go over those that spark-submit gave. */
    SparkApi(Map<String, String> settings) {
        settings.forEach(System::setProperty);
        System.getProperties().putIfAbsent("spark.app.name", "twiddle sweep");
        context = reflect(() -> type(API + "JavaSparkContext").getConstructor().newInstance());
    }

    /** How many tasks can run at once. */
    int parallelism() {
        return (Integer)
                reflect(() -> context.getClass().getMethod("defaultParallelism").invoke(context));
    }

    /** Runs one task on some executor, and on another if that one is lost. */
    byte[] run(SparkTask task, byte[] input) {
        return (byte[]) reflect(() -> {
            Class<?> function = type(API + "function.Function");
            Object rdd = context.getClass()
                    .getMethod("parallelize", List.class, int.class)
                    .invoke(context, List.of(input), 1);
            Object proxy = Proxy.newProxyInstance(loader, new Class<?>[] {function}, task);
            Object mapped = rdd.getClass().getMethod("map", function).invoke(rdd, proxy);
            return ((List<?>) mapped.getClass().getMethod("collect").invoke(mapped)).getFirst();
        });
    }

    @Override
    public void close() {
        reflect(() ->
                Objects.requireNonNullElse(context.getClass().getMethod("stop").invoke(context), true));
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName(name, true, loader);
    }

    private interface Call {
        Object make() throws ReflectiveOperationException;
    }

    private static Object reflect(Call call) {
        try {
            return call.make();
        } catch (InvocationTargetException e) {
            String reason = TwiddleException.describe(Objects.requireNonNullElse(e.getCause(), e));
            throw new TwiddleException(
                    "Spark failed: " + reason.lines().findFirst().orElse(""), e);
        } catch (ReflectiveOperationException e) {
            throw new TwiddleException("Spark 4 is not on the class path: " + TwiddleException.describe(e), e);
        }
    }
}
