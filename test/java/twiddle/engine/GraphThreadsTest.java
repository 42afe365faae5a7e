package twiddle.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import twiddle.base.ChildJvm;
import twiddle.base.StringConstants;
import twiddle.processor.Bus;
import twiddle.processor.Layout;
import twiddle.processor.Processor;
import twiddle.testing.Eventually;
import twiddle.testing.Program;
import twiddle.time.Meter;
import twiddle.time.Timeline;

class GraphThreadsTest {
    private static final int FRAMES = 32;
    private static final List<Bus> MONO = List.of(new Bus("", 1, true, true, true));
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Set<Thread> used = ConcurrentHashMap.newKeySet();
    private volatile long workNanos;

    /** Forty filters wired at random, each of which remembers its past, so that any slip shows from then on. */
    private Engine engine(int rate, int extraThreads) {
        Engine engine = new Engine(new Clock(new Timeline(rate, 120, Meter.COMMON), 0, 64), FRAMES, false);
        Random random = new Random(15);
        Map<Node, Integer> latencies = new LinkedHashMap<>();
        List<Patch.Wire> wires = new ArrayList<>();
        List<Node> nodes = new ArrayList<>();
        Node output = Terminals.sink(engine, 1);
        for (int i = 0; i < 40; i++) {
            Node node = engine.node(filter(random.nextFloat()), new Layout(MONO, MONO, false, false, false, 0, 0), 0);
            for (Node source : nodes) if (random.nextInt(12) == 0) wires.add(wire(source, node));
            wires.add(wire(node, output));
            nodes.add(node);
            latencies.put(node, random.nextInt(3));
        }
        latencies.put(output, 0);
        engine.patcher().change(new Patch(latencies, wires, List.of(), output, new Solo(List.of())), () -> {});
        if (extraThreads > 0) engine.enlist(extraThreads);
        return engine;
    }

    private static Patch.Wire wire(Node from, Node to) {
        return new Patch.Wire(new Patch.Port(from, 0, 0), new Patch.Port(to, 0, 0), 1);
    }

    private Processor filter(float seed) {
        float[] state = {seed};
        return block -> {
            used.add(Thread.currentThread());
            for (long until = System.nanoTime() + workNanos; System.nanoTime() < until; ) Thread.onSpinWait();
            for (int i = 0; i < block.frames; i++) {
                state[0] = (state[0] * 1.7f + seed + block.inputs[0][0][i]) % 1;
                block.outputs[0][0][i] = state[0];
            }
        };
    }

    @Test
    void aHeavySetIsSharedWithTheSameSamplesAndItsThreadsThenSleep() {
        workNanos = 2_000;
        try (Engine alone = engine(768_000, 0);
                Engine shared = engine(768_000, 3)) {
            for (int i = 0; i < 5_000 || used.size() < 3; i++) {
                assertThat(shared.process(FRAMES)[0]).isEqualTo(alone.process(FRAMES)[0]);
            }
            used.remove(Thread.currentThread());
            Eventually.holds("they take no time", () -> {
                long before = helpersTime();
                LockSupport.parkNanos(100_000_000);
                return helpersTime() == before;
            });
        }
        Eventually.holds("they end", () -> used.stream().noneMatch(Thread::isAlive));
    }

    private long helpersTime() {
        return used.stream()
                .mapToLong(thread -> THREADS.getThreadCpuTime(thread.threadId()))
                .sum();
    }

    /** At one frame a second, no machine is slow enough to make it heavy. */
    @Test
    void aLightSetStaysOnOneThread() {
        try (Engine engine = engine(1, 3)) {
            for (int i = 0; i < 2_000; i++) engine.process(FRAMES);
        }
        assertThat(used).containsExactly(Thread.currentThread());
    }

    @Test
    void noThreadAllocatesEvenInTheFirstSharedBlock() {
        List<String> options = List.of("-XX:TieredStopAtLevel=4", "-Xbatch", "-XX:CompileThresholdScaling=0.2");
        assertThat(Program.output(ChildJvm.command(GraphThreadsTest.class, options, List.of()))
                        .strip())
                .isEqualTo("[0, 0]");
    }

    public static void main(String[] arguments) {
        GraphThreadsTest test = new GraphThreadsTest();
        test.workNanos = 2_000;
        StringConstants.prepareJdk();
        StringConstants.prepare(GraphThreadsTest.class, ConcurrentHashMap.class);
        Engine alone = test.engine(768_000, 0);
        for (int i = 0; i < 200; i++) alone.process(FRAMES);
        Engine shared = test.engine(768_000, 1);
        Thread helper = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("twiddle-audio-1"))
                .findFirst()
                .orElseThrow();
        test.used.add(helper);
        long[] ids = {Thread.currentThread().threadId(), helper.threadId()};
        long[] bytes = new long[2];
        for (int i = 0; i < 2; i++) bytes[i] = THREADS.getThreadAllocatedBytes(ids[i]);
        bytes[0] = THREADS.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 2_000; i++) shared.process(FRAMES);
        bytes[0] = THREADS.getCurrentThreadAllocatedBytes() - bytes[0];
        bytes[1] = THREADS.getThreadAllocatedBytes(ids[1]) - bytes[1];
        System.out.println(Arrays.toString(bytes));
    }
}
