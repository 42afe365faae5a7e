package twiddle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import twiddle.testing.Jobs;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** The most memory that bin/twiddle and its workers hold at once, in a sweep and in one ten times as long. */
final class SweepMemoryBench {
    private static final int POINTS = 10_000;

    private SweepMemoryBench() {}

    static void run() throws InterruptedException {
        Program.output(Twiddle.script(Workshop.folder(), "eval", "1"));
        double few = peakMegabytes(POINTS);
        double many = peakMegabytes(10 * POINTS);
        Report.row(
                "sweep: resident memory of all processes at 100,000 points over 10,000",
                Report.format("%.2f (%.0f and %.0f MB)", many / few, many, few),
                "at most 1.1",
                many <= 1.1 * few);
    }

    private static double peakMegabytes(int points) throws InterruptedException {
        String form = Jobs.text("""
                (count (sweep {:chain [{:key :comp :plugin "ZamComp"}] :input %s :seconds 0.1 :workers 2 :progress? false
                               :sobol {[:comp :threshold] :any [:comp :ratio] :any} :count %d}))""", Path.of(Workshop.noise(1, 1)), points);
        double peak = 0;
        try (Program sweep = new Program(Twiddle.script(Workshop.folder(), "eval", form))) {
            for (; sweep.isAlive(); Thread.sleep(200)) {
                peak = Math.max(
                        peak,
                        ProcessHandle.current()
                                .descendants()
                                .mapToDouble(SweepMemoryBench::megabytes)
                                .sum());
            }
            if (!sweep.finish("").out().equals(points + "\n")) throw new AssertionError(sweep.toString());
        }
        return peak;
    }

    private static double megabytes(ProcessHandle process) {
        try {
            String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
            return status.contains("VmRSS:") ? Workshop.figure(status, "VmRSS:") / 1024 : 0;
        } catch (IOException _) {
            return 0; // it has just ended
        }
    }
}
