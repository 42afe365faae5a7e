package twiddle.front.cli;

import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.catalog.CrashedBundles;
import twiddle.catalog.Crashes;
import twiddle.device.Driver;
import twiddle.front.repl.Evaluator;
import twiddle.rack.DefaultHosting;
import twiddle.session.Session;

/** The options that every command takes, and what a command that can play does first and last. */
final class Startup {
    @Option(
            names = "--device",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "jack, system or silent. The default is the first of these that works.")
    @Nullable
    String device;

    @Option(names = "--restore", scope = ScopeType.INHERIT, description = "Bring back the set that was last autosaved.")
    boolean restore;

    @Option(
            names = "--isolate",
            scope = ScopeType.INHERIT,
            description = "Host each plugin in a process of its own, where a crash costs only its track.")
    boolean isolate;

    private static final int STOPPING_SECONDS = 3;

    private final CountDownLatch finished = new CountDownLatch(1);
    private final Deque<AutoCloseable> closing = new ConcurrentLinkedDeque<>();

    /** Call this before anything can load a plugin. */
    void begin() {
        if (device != null) Driver.requireKnown(device);
        String advice = " From now on it runs in a process of its own; loading it with {:isolated? false} undoes that."
                + (restore ? "" : " `twiddle --restore` brings the set back.");
        beginHosting().ifPresent(plugin -> Notices.say("Last time, a plugin crashed: " + plugin + "." + advice));
        atExit(Session::closeShared);
        if (device != null) Session.shared().chooseDevice(device);
        if (restore) Session.shared().restore();
    }

    /** The part of {@link #begin} that needs no set. Gives the plugin that crashed twiddle last time, if one did. */
    Optional<String> beginHosting() {
        Stdout.claim();
        Optional<String> culprit = Crashes.takeLast();
        Crashes.watch();
        DefaultHosting.isolate(isolate ? _ -> true : CrashedBundles.ofThisUser()::has);
        beginWithoutPlugins();
        return culprit;
    }

    /** In place of {@link #begin}, for a command that only needs {@link #atExit}. */
    void beginWithoutPlugins() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::end, "twiddle-exit"));
    }

    /** {@link #begin}s, and gives an evaluator that a signal interrupts, so that a render or sweep stops cleanly. */
    Evaluator beginEvaluating() {
        begin();
        Evaluator evaluator = new Evaluator();
        atExit(evaluator::interrupt);
        return evaluator;
    }

    /** {@link #begin}s, and has a signal interrupt this thread, so that a render or sweep stops cleanly. */
    void beginInterruptible() {
        begin();
        Thread command = Thread.currentThread();
        atExit(() -> {
            if (finished.getCount() > 0) command.interrupt();
            boolean _ = finished.await(STOPPING_SECONDS, TimeUnit.SECONDS);
        });
    }

    /** The command has returned. */
    void finish() {
        finished.countDown();
    }

    /** Closed when the process ends, by a signal or otherwise: the last one first. */
    void atExit(AutoCloseable resource) {
        closing.push(resource);
    }

    private void end() {
        for (AutoCloseable resource : closing) {
            try {
                resource.close();
            } catch (Exception e) {
                Notices.say("While closing: " + TwiddleException.describe(e));
            }
        }
    }
}
