package twiddle.processor.jvm;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import twiddle.base.Notices.Subscription;
import twiddle.base.TwiddleException;
import twiddle.dsp.AudioProcessor;

/** The JVM processors of this process, by name. */
public final class ProcessorTypes {
    private static final Map<String, ProcessorType> defined = new ConcurrentSkipListMap<>();
    private static final List<Consumer<ProcessorType>> listeners = new CopyOnWriteArrayList<>();

    private ProcessorTypes() {}

    /** Adds or replaces a type. One that cannot be set up is an error, and the earlier definition stays. */
    public static void define(ProcessorType type) {
        type.create().close();
        if (defined.put(type.name(), type) != null) listeners.forEach(listener -> listener.accept(type));
    }

    /** A defined type, or else a class on the class path that implements {@link AudioProcessor}. */
    public static Optional<ProcessorType> find(String name) {
        return Optional.ofNullable(defined.get(name))
                .or(() -> processorClass(name).map(type -> ProcessorType.of(name, () -> instantiate(type))));
    }

    /** Hears each type that replaces one of the same name, on the thread that defines it. */
    public static Subscription onRedefine(Consumer<ProcessorType> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** The name may come from a file or an agent, so no class is initialised until it is known to be a processor. */
    private static Optional<Class<? extends AudioProcessor>> processorClass(String name) {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), ProcessorTypes.class.getClassLoader());
        try {
            Class<?> type = Class.forName(name, false, loader);
            return AudioProcessor.class.isAssignableFrom(type)
                    ? Optional.of(type.asSubclass(AudioProcessor.class))
                    : Optional.empty();
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        } catch (LinkageError e) {
            throw new TwiddleException("Cannot load the class " + name + ": " + TwiddleException.describe(e), e);
        }
    }

    private static AudioProcessor instantiate(Class<? extends AudioProcessor> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (InvocationTargetException e) {
            throw new TwiddleException(TwiddleException.describe(Objects.requireNonNullElse(e.getCause(), e)), e);
        } catch (ReflectiveOperationException e) {
            throw new TwiddleException("The class must be public, with a public constructor that has no arguments.", e);
        }
    }
}
