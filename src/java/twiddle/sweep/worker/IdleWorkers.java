package twiddle.sweep.worker;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import twiddle.base.FileVersion;
import twiddle.base.Limit;
import twiddle.catalog.Formats;
import twiddle.child.ChildProcess;

/**
 * The workers of the last sweep, which wait a while for another with the same plugins. No worker serves other plugins, or
 * other versions of their files, since the system libraries that the first ones used stay loaded.
 */
public final class IdleWorkers {
    @Limit("Seconds that a finished sweep's workers wait for the next")
    static final int WAIT_SECONDS = 120;

    private static final ScheduledExecutorService TIMER = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("twiddle-idle-workers").daemon().factory());
    private static final List<Idle> waiting = new ArrayList<>();

    /** All that a worker cannot change once it has started. */
    record Kind(
            List<WorkerSettings.ChainPlugin> plugins,
            List<Optional<FileVersion>> libraries,
            WorkerSettings.Isolation isolation,
            int nice,
            Path folder,
            List<String> options) {
        static Kind of(WorkerSettings settings) {
            return new Kind(
                    settings.plugins(),
                    settings.plugins().stream()
                            .flatMap(plugin -> Formats.libraries(plugin.info()).stream())
                            .map(FileVersion::of)
                            .toList(),
                    settings.isolation(),
                    settings.nice(),
                    settings.folder(),
                    SweepWorkerLauncher.options(settings));
        }
    }

    private record Idle(Kind kind, ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> process) {}

    private IdleWorkers() {}

    static synchronized void add(Kind kind, ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> process) {
        end(other -> !other.kind.equals(kind));
        Idle idle = new Idle(kind, process);
        waiting.add(idle);
        var _ = TIMER.schedule(() -> endIfStillWaiting(idle), WAIT_SECONDS, TimeUnit.SECONDS);
    }

    /** Ends those of another kind. */
    static synchronized @Nullable ChildProcess<SweepWorkerMain.Order, SweepWorkerMain.Answer> take(Kind kind) {
        end(other -> !other.kind.equals(kind));
        return waiting.isEmpty() ? null : waiting.removeFirst().process;
    }

    public static void endAll() {
        end(_ -> true);
    }

    @SuppressWarnings("ReferenceEquality") // the same process may be waiting again, since a later sweep
    private static void endIfStillWaiting(Idle idle) {
        end(other -> other == idle);
    }

    private static synchronized void end(Predicate<Idle> which) {
        waiting.stream().filter(which).forEach(idle -> idle.process.close());
        waiting.removeIf(which);
    }
}
