package twiddle.processor.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.base.StringConstants;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.testing.MemoryCap;
import twiddle.testing.Race;

class JvmPluginTest {
    private static final int GAIN = 5;
    private static final Setup SETUP = Setup.of(2000, 8, true);

    private final Plugin echo =
            ProcessorTypes.find(Echo.class.getName()).orElseThrow().create();
    private final Processor processor = echo.activate(SETUP);
    private final Block block = new Block(echo.layout(), 8);

    @AfterEach
    void close() {
        echo.close();
    }

    /** The settled output for a steady input of 1. */
    private float level(Processor running) {
        Arrays.fill(block.inputs[0][0], 1);
        block.frames = 8;
        running.process(block);
        block.events.clear();
        return block.outputs[0][0][7];
    }

    private static PluginState state(double gain, int polarity) {
        byte[] component = new SavedState(1, Map.of(new Key("gain"), gain), new byte[] {(byte) polarity}).toBytes();
        return new PluginState(component, new byte[0], Map.of());
    }

    @Test
    void processesOnlyTheFramesOfTheBlock() {
        block.inputs[0][0] = new float[] {9, 9, 1, 2, 3, 4, 9, 9};
        Arrays.fill(block.outputs[0][0], 7);
        block.offset = 2;
        block.frames = 4;
        processor.process(block);
        assertThat(block.outputs[0][0]).containsExactly(7, 7, 0, 0, 1, 2, 7, 7);
        assertThat(echo.layout().latency()).isEqualTo(2);
    }

    @Test
    void aParameterGoesByItsKeyOrTitle() {
        for (Object name : List.of(new Key("gain"), new Key("echo-gain"), "Echo Gain")) {
            assertThat(echo.parameters().find(name, ":echo").id()).isEqualTo(GAIN);
        }
    }

    @Test
    void theLastChangeOfABlockWins() {
        echo.set(Changes.of(Map.of(GAIN, 0.0)));
        block.events.add().param(GAIN, 1);
        block.events.add().param(GAIN, 0.5);
        assertThat(level(processor)).isEqualTo(2);
        assertThat(echo.value(GAIN)).isEqualTo(0.5);
    }

    @Test
    void changesWaitForTheirGate() {
        Changes.Gate gate = new Changes.Gate();
        echo.set(new Changes(Map.of(GAIN, 1.0), gate));
        assertThat(echo.value(GAIN)).isOne();
        assertThat(level(processor)).isOne();
        gate.open();
        assertThat(level(processor)).isEqualTo(4);
    }

    @Test
    void activatingAgainKeepsTheStateAndRetiresTheOldProcessor() {
        echo.restore(state(3, -1));
        Processor second = echo.activate(new Setup(4000, 8, true, false, 0, Set.of(1), Set.of()));
        assertThat(level(processor)).isZero();
        block.inputs[1] = new float[][] {{1, 1, 1, 1, 1, 1, 1, 1}};
        assertThat(level(second)).isEqualTo(-6);
        assertThat(echo.layout().latency()).isEqualTo(4);
    }

    @Test
    void aSiblingTakesTheStateExactly() {
        echo.restore(state(1, -1));
        echo.set(Changes.of(Map.of(GAIN, 0.123456789)));
        try (Plugin copy = echo.sibling()) {
            copy.restore(echo.save());
            assertThat(copy.save()).isEqualTo(echo.save());
            assertThat(level(copy.activate(SETUP))).isNegative().isEqualTo(level(processor));
        }
    }

    @Test
    void realValuesSurviveAChangedPack() {
        echo.set(Changes.of(Map.of(GAIN, 0.5)));
        ProcessorType changed = ProcessorType.of("changed", () -> new Echo() {
            @Override
            public Object pack() {
                return "{:params [{:id 5 :key :new :default 1} {:id 6 :key :gain :map [:linear 0 8]}]}";
            }
        });
        try (Plugin next = changed.create()) {
            next.restore(echo.save());
            assertThat(List.of(next.value(5), next.value(6))).containsExactly(1.0, 0.25);
        }
    }

    @Test
    void opensTheSampleState() throws IOException {
        byte[] sample = Files.readAllBytes(Path.of("test/resources/samples/jvm-processor-state-1.bin"));
        echo.restore(new PluginState(sample, new byte[0], Map.of()));
        assertThat(level(processor)).isEqualTo(-3);
    }

    @Test
    void aRefusedStateChangesNothing() {
        PluginState before = echo.save();
        assertThatThrownBy(() -> echo.restore(state(3, 7))).hasMessageContaining("no polarity");
        byte[] good = state(3, -1).component();
        Random random = new Random(4);
        int refused = 0;
        for (int i = 0; i < 500; i++) {
            byte[] bad = Arrays.copyOf(good, i % 2 == 0 ? good.length : 1 + random.nextInt(good.length - 1));
            bad[random.nextInt(bad.length)] = (byte) random.nextInt();
            try {
                MemoryCap.within(() -> {
                    echo.restore(new PluginState(bad, new byte[0], Map.of()));
                    return echo;
                });
                echo.restore(before);
            } catch (TwiddleException e) {
                refused++;
            }
            assertThat(echo.save()).isEqualTo(before);
        }
        assertThat(refused).isGreaterThan(250);
    }

    @Test
    void theAudioThreadAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Processor live = echo.activate(Setup.of(2000, 8, false));
        StringConstants.prepareJdk();
        StringConstants.prepare(JvmPluginTest.class);
        long[] allocated = new long[400];
        for (int round = 0; round < allocated.length; round++) {
            for (int i = 0; i < 100; i++) echo.set(Changes.of(Map.of(GAIN, 0.1)));
            long before = threads.getCurrentThreadAllocatedBytes();
            Busy.play(live, block);
            allocated[round] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        // The first round pays for linking. The rest are enough for every method to be compiled.
        assertThat(Arrays.stream(allocated).skip(1).sum()).isZero();
    }

    /** A class of its own, so that the compiler does not create this test's strings while it is measuring. */
    private static final class Busy {
        static void play(Processor live, Block block) {
            block.frames = 8;
            for (int i = 0; i < 100; i++) {
                block.events.add().param(GAIN, i / 100.0);
                block.events.add().set(Event.NOTE_ON, 0, 60, 1);
                live.process(block);
                block.events.clear();
            }
        }
    }

    @Test
    void aRedefinitionIsAnnouncedUnlessItIsBroken() {
        List<ProcessorType> heard = new ArrayList<>();
        ProcessorType second = ProcessorType.of("redefined", Echo::new);
        try (var _ = ProcessorTypes.onRedefine(heard::add)) {
            ProcessorTypes.define(ProcessorType.of("redefined", Echo::new));
            ProcessorTypes.define(second);
            assertThatThrownBy(() -> ProcessorTypes.define(ProcessorType.of("redefined", () -> new Echo() {
                        @Override
                        public int latency() {
                            return ProcessorInstance.MAX_LATENCY + 1;
                        }
                    })))
                    .hasMessageContainingAll("redefined", "The latency must be");
            assertThatThrownBy(() -> ProcessorTypes.define(ProcessorType.of("redefined", () -> new Echo() {
                        @Override
                        public int[] outputs() {
                            return new int[] {ProcessorInstance.MAX_CHANNELS + 1};
                        }
                    })))
                    .hasMessageContaining("from 1 to 64");
        }
        assertThat(heard).containsExactly(second);
        assertThat(ProcessorTypes.find("redefined")).contains(second);
    }

    @Test
    void otherNamesAreNoProcessors() {
        for (String name : List.of("ZamComp", "java.lang.String", "/usr/lib/vst3/ZamComp.vst3", "")) {
            assertThat(ProcessorTypes.find(name)).isEmpty();
        }
    }

    @Test
    void changesFromAnotherThreadArriveInOrderAndTheLastOneStays() {
        echo.set(Changes.of(Map.of(GAIN, 1.0)));
        float full = level(processor);
        echo.set(Changes.of(Map.of(GAIN, 0.0)));
        float[] last = {level(processor)};
        assertThat(last[0]).isLessThan(full);
        Random random = new Random(9);
        try (Race _ = new Race(() -> {
            float now = level(processor);
            if (now < last[0]) throw new AssertionError(now + " came after " + last[0]);
            last[0] = now;
        })) {
            for (int i = 1; i <= 50_000; i++) {
                Changes.Gate gate = new Changes.Gate();
                echo.set(new Changes(Map.of(GAIN, i / 50_000.0), gate));
                if (random.nextInt(1000) == 0) LockSupport.parkNanos(1);
                gate.open();
            }
        }
        assertThat(level(processor)).isEqualTo(full);
    }
}
