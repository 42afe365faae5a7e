package twiddle.wrapper;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import twiddle.base.Notices;
import twiddle.base.SerialExecutor;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.ffm.Native;
import twiddle.mainthread.MainThread;

/** The instances of the wrapper in one DAW. */
public final class WrapperServer {
    private static final int TICKS_BETWEEN_SIGNS_OF_LIFE = 5;

    /** Less than the wrapper waits before it kills the process. */
    private static final long CLOSING_MILLIS = 1500;

    private final DawConnection connection;
    private final Map<Integer, WrapperInstance> instances = new ConcurrentSkipListMap<>();
    private final List<CompletableFuture<?>> closing = new ArrayList<>();
    private volatile ConnectionAdvice advice = new ConnectionAdvice(List.of("starting"), List.of());
    private int ticks;

    public WrapperServer(InputStream in, OutputStream out) {
        connection = new DawConnection(in, out);
    }

    public void advise(ConnectionAdvice next) {
        advice = next;
    }

    /** In the order of their numbers. */
    public List<WrapperInstance> instances() {
        return instances.values().stream().filter(WrapperInstance::isLoaded).toList();
    }

    /** By number or track name or, with neither, the only one. */
    public WrapperInstance find(Optional<String> wanted) {
        List<WrapperInstance> all = instances();
        List<WrapperInstance> found = wanted.map(name -> InstanceSummary.matching(all, WrapperInstance::summary, name))
                .orElse(all);
        if (found.size() == 1) return found.getFirst();
        if (all.isEmpty()) throw new TwiddleException("No instance of twiddle is ready in the DAW yet.");
        String what = wanted.map(name ->
                        (found.isEmpty() ? "No instance is " : "Several instances are ") + Plain.show(name) + ".")
                .orElse("The DAW has several instances.");
        throw new TwiddleException(what + " Give instance one of "
                + all.stream().map(each -> each.summary().toString()).collect(Collectors.joining(", ")) + ".");
    }

    /** Returns when the DAW has gone, or has removed its last instance. */
    public void serve() {
        try (SerialExecutor watcher = new SerialExecutor("twiddle-watcher")) {
            watcher.every(WatchedBlocks.TICK, this::tick);
            for (Optional<DawMessage> next = connection.read(); next.isPresent(); next = connection.read())
                receive(next.get());
        }
        instances.values().forEach(instance -> closing.add(instance.close()));
        CompletableFuture.allOf(closing.toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, CLOSING_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    private void receive(DawMessage message) {
        WrapperInstance instance = instances.get(message.instance());
        if (message.type() == Protocol.MESSAGE_OPEN) {
            instances.put(message.instance(), new WrapperInstance(message, connection, () -> advice));
        } else if (instance == null) {
            connection.reply(message);
        } else if (message.type() == Protocol.MESSAGE_CLOSE) {
            instances.remove(message.instance());
            closing.removeIf(CompletableFuture::isDone);
            closing.add(instance.close());
        } else {
            instance.receive(message);
        }
    }

    private void tick() {
        if (ticks++ % TICKS_BETWEEN_SIGNS_OF_LIFE == 0)
            connection.send(Protocol.MESSAGE_ALIVE, 0, Protocol.PROTOCOL_VERSION);
        instances.values().forEach(WrapperInstance::tick);
        // Such a plugin takes no more calls, and its state cannot be saved. The wrapper starts again from the last one.
        if (MainThread.hasHungPlugin()) {
            Notices.say("A plugin did not answer.");
            Native.exitAtOnce(1);
        }
    }
}
