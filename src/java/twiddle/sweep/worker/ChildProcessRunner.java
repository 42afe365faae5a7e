package twiddle.sweep.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.child.ChildProcess;
import twiddle.child.ChildProcess.Ended;
import twiddle.child.ChildProcess.Outcome;
import twiddle.child.ChildProcess.Received;
import twiddle.data.Plain;

/** Has requests answered by a worker process, and starts another whenever that one crashes, hangs or is spent. */
public final class ChildProcessRunner implements RequestRunner {
    private static final int TRIES_WHEN_KILLED = 3;
    private static final int PAGE_BYTES = 4096;
    private static final AtomicReference<@Nullable WorkerSettings> lastExplained = new AtomicReference<>();

    private final WorkerSettings settings;
    private @Nullable ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> renderer;

    /** A spent process can still turn real values into normalized ones, and has measured the parameters already. */
    private @Nullable ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> resolver;

    /** Null for a runner whose process is not to outlast it. */
    private IdleWorkers.@Nullable Kind kind;

    private boolean rendererIsFresh;
    private boolean closed;

    public ChildProcessRunner(WorkerSettings settings) {
        this.settings = settings;
    }

    /** One that takes over a worker of the last sweep if it can, and leaves its own to the next. */
    static ChildProcessRunner sharing(WorkerSettings settings) {
        ChildProcessRunner runner = new ChildProcessRunner(settings);
        if (settings.isolation() == WorkerSettings.Isolation.PROCESS) return runner;
        IdleWorkers.Kind kind = IdleWorkers.Kind.of(settings);
        runner.kind = kind;
        var idle = IdleWorkers.take(kind);
        if (idle != null) runner.renderer = SweepWorkerLauncher.configure(idle, settings);
        return runner;
    }

    /** In bytes. 0 if it has no process just now. */
    synchronized long residentMemory() {
        if (renderer == null) return 0;
        try {
            String[] pages = Files.readString(Path.of("/proc/" + renderer.pid() + "/statm"))
                    .split(" ", -1);
            return PAGE_BYTES * Long.parseLong(pages[1]);
        } catch (IOException _) {
            return 0;
        }
    }

    @Override
    public void warm() {
        process(true);
    }

    /** The requests are all of one kind. */
    @Override
    public void ask(List<WorkerRequest> requests, Consumer<WorkerReply> replies) {
        try {
            for (int done = 0, tries = 1; done < requests.size(); ) {
                int answered = attempt(requests.subList(done, requests.size()), replies, tries);
                done += answered;
                tries = answered == 0 ? tries + 1 : 1;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The sweep was interrupted.", e);
        }
    }

    /** Gets as many replies as one process will give, and says how many. */
    private int attempt(List<WorkerRequest> requests, Consumer<WorkerReply> replies, int tries)
            throws InterruptedException {
        boolean plays = requests.getFirst().plays();
        ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> process = process(plays);
        process.send(new SweepWorkerMain.Requests(requests));
        for (int done = 0; done < requests.size(); done++) {
            Outcome<SweepWorkerMain.Answer> outcome =
                    process.next(Duration.ofMillis(Math.round(1000 * settings.timeout())));
            boolean fresh = rendererIsFresh && process.equals(renderer);
            if (process.equals(renderer)) rendererIsFresh = false;
            if (!(outcome instanceof Received(SweepWorkerMain.Answer(WorkerReply reply, boolean spent)))) {
                discard(process);
                WorkerReply loss = loss(outcome, process.hasStarted(), fresh, tries);
                if (loss == null) return done;
                replies.accept(loss);
                return done + 1;
            }
            if (spent) retire(process, plays);
            replies.accept(reply);
            if (spent && plays) return done + 1;
        }
        return requests.size();
    }

    /** Null if the request deserves another try: an earlier point may have done the damage, or someone outside. */
    private @Nullable WorkerReply loss(Outcome<?> outcome, boolean started, boolean fresh, int tries) {
        if (outcome instanceof Ended<?> ended && ended.wasKilled() && tries < TRIES_WHEN_KILLED) return null;
        if (!started) return new WorkerReply.Fatal("A worker process did not start. Its own words are on stderr.");
        if (!(outcome instanceof Ended<?> ended)) {
            return new WorkerReply.Lost("hung: no progress for " + Plain.show(settings.timeout()) + " s");
        }
        if (!fresh && tries == 1) return null;
        return new WorkerReply.Lost("crashed: the worker ended with status " + ended.status());
    }

    private synchronized ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> process(boolean plays) {
        if (closed) throw new TwiddleException("The sweep was stopped.");
        if (!plays && resolver != null) return resolver;
        if (renderer == null) {
            renderer = SweepWorkerLauncher.start(settings);
            rendererIsFresh = true;
        }
        return renderer;
    }

    private synchronized void retire(
            ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> process, boolean played) {
        if (settings.isolation() == WorkerSettings.Isolation.MODULE
                && !settings.equals(lastExplained.getAndSet(settings))) {
            Notices.say(
                    "A plugin's library can be neither reset nor unloaded, so each point gets a new process. If it keeps no"
                            + " state outside its instances, :isolation :instance is much faster.");
        }
        if (played) {
            discard(process);
        } else if (process.equals(renderer)) {
            resolver = process;
            renderer = null;
        }
    }

    private synchronized void discard(ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> process) {
        if (process.equals(renderer)) renderer = null;
        if (process.equals(resolver)) resolver = null;
        process.close();
    }

    @Override
    public synchronized void finish() {
        if (!closed && kind != null && renderer != null) {
            IdleWorkers.add(kind, renderer);
            renderer = null;
        }
        close();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (renderer != null) renderer.close();
        if (resolver != null) resolver.close();
    }
}
