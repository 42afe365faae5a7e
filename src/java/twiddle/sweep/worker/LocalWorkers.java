package twiddle.sweep.worker;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import twiddle.sweep.SweepJob;

/**
 * Worker processes on this machine. Unless the job says how many, there is one for each core, and two if they leave the cores
 * idle, as they do while a plugin waits for the disk or a point for its :settle.
 */
final class LocalWorkers implements RunnerSource {
    private static final long LOOK_NANOS = 500_000_000;
    private static final double BUSY = 0.85;

    /** With less to do than this, more workers would cost more to start than they save. */
    private static final double WORTHWHILE_SECONDS = 8;

    /** Workers that hold more than this, as those of samplers do, are not doubled. */
    private static final long LIGHT_BYTES = 400 << 20;

    private final List<ChildProcessRunner> runners = new ArrayList<>();
    private int width;
    private boolean mayGrow;
    private boolean hasLooked;
    private long nextLook = System.nanoTime() + LOOK_NANOS;

    LocalWorkers(SweepJob sweep) {
        width = sweep.workers(Runtime.getRuntime().availableProcessors());
        mayGrow = !sweep.options.has("workers");
    }

    @Override
    public RequestRunner open(WorkerSettings settings) {
        runners.add(ChildProcessRunner.sharing(settings));
        return runners.getLast();
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public void expect(double seconds) {
        if (!mayGrow || seconds < WORTHWHILE_SECONDS || System.nanoTime() - nextLook < 0) return;
        nextLook = System.nanoTime() + LOOK_NANOS;
        // It is the load since the last look, so the first tells nothing.
        double load = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getCpuLoad();
        if (hasLooked && load >= 0 && load < BUSY) {
            mayGrow = false;
            if (runners.stream().allMatch(runner -> runner.residentMemory() < LIGHT_BYTES)) width *= 2;
        }
        hasLooked = true;
    }
}
