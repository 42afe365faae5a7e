package twiddle.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import twiddle.render.AudioSink;
import twiddle.render.Job;
import twiddle.render.Renderer;
import twiddle.testing.Jobs;
import twiddle.testing.Program;

/** What a call from Python costs beyond the same render in the JVM. */
final class PythonCallCost {
    private static final int CALLS = 600;
    private static final int ROUNDS = 3;
    private static final int RATE = 48_000;

    private PythonCallCost() {}

    static void run() throws Exception {
        ProcessBuilder python = new ProcessBuilder("/usr/bin/python3", "bench/python_call.py", Integer.toString(CALLS));
        python.environment().put("PYTHONPATH", "python");
        Spread extra = Spread.over(ROUNDS, () -> Double.parseDouble(Program.output(python)) - direct());
        Report.row("a warm call from Python, over the render alone, ms", extra, "under 5", extra.median() < 5);
    }

    private static double direct() {
        Random random = new Random(0);
        float[][] noise = {
            Jobs.signal(RATE, _ -> 0.1 * random.nextGaussian()), Jobs.signal(RATE, _ -> 0.1 * random.nextGaussian())
        };
        double[] millis = new double[CALLS];
        for (int i = 0; i < CALLS; i++) {
            long start = System.nanoTime();
            Renderer.render(Job.of(Map.of("chain", List.of("ZamCompX2"), "input", noise)), AudioSink.NONE);
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        return Spread.of(Arrays.copyOfRange(millis, CALLS / 2, CALLS)).median();
    }
}
