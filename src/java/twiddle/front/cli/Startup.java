package twiddle.front.cli;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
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

    private final Deque<AutoCloseable> closing = new ConcurrentLinkedDeque<>();

    /** Call this before anything can load a plugin. */
    void begin() {
        if (device != null) Driver.requireKnown(device);
        Stdout.claim();
        String advice = " From now on it runs in a process of its own; loading it with {:isolated? false} undoes that."
                + (restore ? "" : " `twiddle --restore` brings the set back.");
        Crashes.takeLast().ifPresent(plugin -> Notices.say("Last time, a plugin crashed: " + plugin + "." + advice));
        Crashes.watch();
        DefaultHosting.isolate(isolate ? _ -> true : CrashedBundles.ofThisUser()::has);
        Runtime.getRuntime().addShutdownHook(new Thread(this::end, "twiddle-exit"));
        atExit(Session::closeShared);
        if (device != null) Session.shared().chooseDevice(device);
        if (restore) Session.shared().restore();
    }

    /** {@link #begin}s, and gives an evaluator that a signal interrupts, so that a render or sweep stops cleanly. */
    Evaluator beginEvaluating() {
        begin();
        Evaluator evaluator = new Evaluator();
        atExit(evaluator::interrupt);
        return evaluator;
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
