package twiddle.processor.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.dsp.AudioBlock;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Plugin;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/** MIDI through a processor, and processors that fail. */
class ProcessorActivationTest {
    private final BlockingQueue<String> failures = new LinkedBlockingQueue<>();
    private Plugin plugin;
    private Processor processor;
    private Block block;

    private void start(boolean offline, Consumer<AudioBlock> code) {
        plugin = ProcessorType.of("test", () -> new Echo() {
                    @Override
                    public void process(AudioBlock given) {
                        code.accept(given);
                    }

                    @Override
                    public boolean midiIn() {
                        return true;
                    }

                    @Override
                    public boolean midiOut() {
                        return true;
                    }
                })
                .create();
        plugin.listen(new Plugin.Listener() {
            @Override
            public void failed(String reason) {
                failures.add(reason);
            }
        });
        processor = plugin.activate(Setup.of(2000, 4, offline));
        block = new Block(plugin.layout(), 4);
        block.inputs[0][0] = new float[] {1, 2, 3, 4};
        block.frames = 4;
    }

    @AfterEach
    void close() {
        plugin.close();
    }

    private List<String> emitted() {
        return IntStream.range(0, block.emitted.size())
                .mapToObj(block.emitted::get)
                .map(e -> e.offset + ": " + e.kind + " " + e.channel + " " + e.number + " " + e.value)
                .toList();
    }

    @Test
    void midiGoesInAndOutUnchanged() {
        start(true, b -> {
            for (int i = 0; i < b.messages(); i++) b.send(3, b.status(i), b.data1(i), b.data2(i));
        });
        block.events.add().set(Event.NOTE_ON, 2, 60, 1);
        block.events.add().set(Event.NOTE_OFF, 2, 60, 0);
        block.events.add().set(Event.POLY_PRESSURE, 15, 61, 1);
        block.events.add().set(Event.CONTROL, 0, Event.BEND, 12_345 / 16383.0);
        for (int number : new int[] {74, Event.AFTERTOUCH, Event.PROGRAM})
            block.events.add().set(Event.CONTROL, 1, number, 5 / 127.0);
        processor.process(block);
        assertThat(block.emitted.size()).isEqualTo(7);
        for (int i = 0; i < 7; i++) {
            block.events.get(i).offset = 3;
            assertThat(block.emitted.get(i)).usingRecursiveComparison().isEqualTo(block.events.get(i));
        }
    }

    @Test
    void oneThatThrowsIsBypassedWithItsLatencyAndReportedOnce() throws InterruptedException {
        start(false, b -> {
            Arrays.fill(b.input(0), 99);
            throw new IllegalStateException("oops");
        });
        processor.process(block);
        assertThat(block.outputs[0][0]).containsExactly(0, 0, 1, 2);
        processor.process(block);
        assertThat(block.outputs[0][0]).containsExactly(3, 4, 1, 2);
        assertThat(failures.poll(1, TimeUnit.MINUTES)).contains("IllegalStateException: oops");
        plugin.close();
        assertThat(failures).isEmpty();
    }

    @Test
    void itsNotesEndAndMidiPassesThrough() {
        start(true, b -> {
            b.send(1, 0x93, 64, 127);
            b.send(1, 0x93, 128, 127);
        });
        processor.process(block);
        assertThat(emitted()).containsExactly("1: 1 3 64 1.0", "3: 2 3 64 0.0");
        assertThat(failures).singleElement().asString().contains("data is 0 to 127");
        block.emitted.clear();
        block.events.add().set(Event.NOTE_ON, 0, 50, 1);
        processor.process(block);
        assertThat(emitted()).containsExactly("0: 1 0 50 1.0");
    }

    @Test
    void oneThatNeverReturnsIsStoppedAndItsThreadGoesOn() throws Exception {
        start(false, _ -> {
            while (true) Thread.onSpinWait();
        });
        CompletableFuture.runAsync(() -> processor.process(block)).get(1, TimeUnit.MINUTES);
        assertThat(block.outputs[0][0]).containsExactly(0, 0, 1, 2);
        assertThat(failures.poll(1, TimeUnit.MINUTES))
                .contains("did not return within " + ProcessorActivation.LIVE_MILLIS + " ms");
    }

    @Test
    void aRenderIsGivenLongerBeforeItIsStopped() throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        start(true, _ -> {
            entered.countDown();
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        CompletableFuture<Void> call = CompletableFuture.runAsync(() -> processor.process(block));
        entered.await();
        ProcessorActivation run = (ProcessorActivation) processor;
        Watchdog.forget(run);
        for (int second = 0; second < ProcessorActivation.OFFLINE_SECONDS - 1; second++) run.inspect(1000);
        assertThat(failures).isEmpty();
        run.inspect(2000);
        call.get(1, TimeUnit.MINUTES);
        assertThat(failures.poll(1, TimeUnit.MINUTES)).contains("within 30 seconds");
    }
}
