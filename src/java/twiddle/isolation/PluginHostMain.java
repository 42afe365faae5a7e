package twiddle.isolation;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.catalog.Crashes;
import twiddle.child.ParentConnection;
import twiddle.ffm.Native;
import twiddle.isolation.HostMessages.Call;
import twiddle.isolation.HostMessages.FromHost;
import twiddle.isolation.HostMessages.Hung;
import twiddle.isolation.HostMessages.News;
import twiddle.isolation.HostMessages.Notice;
import twiddle.isolation.HostMessages.Returned;
import twiddle.isolation.HostMessages.Threw;
import twiddle.isolation.blocks.GateSequence;
import twiddle.mainthread.MainThread;

/**
 * The child process of an isolated plugin. Each call has a thread of its own, since one that waits for a dialog must not
 * hold up the others.
 */
final class PluginHostMain {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(130);

    private final ParentConnection<Call, FromHost> parent = new ParentConnection<>(Call.class, FromHost.class);
    private final Map<Integer, ServedPlugin> instances = new ConcurrentHashMap<>();
    private final GateSequence gates = new GateSequence();

    private PluginHostMain() throws IOException {}

    public static void main(String[] arguments) throws IOException, InterruptedException {

        Crashes.exitWithSignal();
        // An audio thread that fails has read memory that the plugin damaged.
        Thread.setDefaultUncaughtExceptionHandler((_, failure) -> {
            System.err.println(TwiddleException.describe(failure));
            Native.exitAtOnce(1);
        });
        new PluginHostMain().run();
    }

    private void run() throws InterruptedException {
        Notices.displayWith(text -> {
            if (!MainThread.hasHungPlugin()) parent.send(new Notice(text));
        });
        Thread.ofPlatform().name("twiddle-pulse").daemon().start(this::pulse);
        Executor threads = Executors.newCachedThreadPool();
        while (true) {
            Call call = parent.receive();
            threads.execute(() -> parent.send(answer(call)));
        }
    }

    private void pulse() {
        while (true) {
            parent.pulse();
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            MainThread.replaceIfStuck();
            if (MainThread.hasHungPlugin()) parent.send(new Hung());
        }
    }

    private FromHost answer(Call call) {
        int number = call.instance();
        ServedPlugin instance = instances.computeIfAbsent(
                number, _ -> new ServedPlugin(news -> parent.send(new News(number, news)), gates));
        try {
            gates.openUpTo(call.gatesOpen());
            return new Returned(call.number(), instance.answer(call.method()));
        } catch (RuntimeException e) {
            return MainThread.hasHungPlugin() ? new Hung() : new Threw(call.number(), TwiddleException.describe(e));
        } finally {
            if (!instance.isLoaded()) instances.remove(number);
        }
    }
}
