package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twiddle.hosting.PendingChanges;
import twiddle.hosting.ProcessorAccess;
import twiddle.hosting.ValueTable;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.testing.Race;
import twiddle.vst3.audio.ActiveProcessor;
import twiddle.vst3.audio.MidiLearning;

/** What passes between the main thread, played by the test's own, and an audio thread that never rests. */
class ExchangeStressTest {
    private static final int CHANGES = 200_000;

    private final Random random = new Random(9);
    private final ProcessorAccess access = new ProcessorAccess();
    private final PendingChanges pending = new PendingChanges();
    private final AtomicInteger inside = new AtomicInteger();

    /** Guarded by the token alone. */
    private int taken;

    private void asProcessor(Runnable work) {
        assertThat(inside.incrementAndGet()).as("threads in the plugin").isOne();
        work.run();
        pending.commit();
        inside.decrementAndGet();
    }

    private void take(int id) {
        if (id != taken++) throw new AssertionError("Change " + id + " came in place of " + (taken - 1));
    }

    private void block() {
        try {
            if (access.enter() != ProcessorAccess.FREE) return;
            asProcessor(() -> {
                for (Changes next = pending.take(); next != null; next = pending.take()) take(next.id(0));
            });
        } finally {
            access.leave();
        }
    }

    @Test
    void oneThreadAtATimeHasThePluginAndEachChangeArrivesOnceInOrder() {
        try (Race audio = new Race(this::block)) {
            audio.await(() -> access.progress() > 0);
            for (int id = 0; id < CHANGES; id++) {
                pending.add(Changes.of(Map.of(id, 0.5)));
                if (random.nextInt(200) > 0) continue;
                access.claim(ProcessorAccess.HELD);
                asProcessor(() -> pending.takeMerged().keySet().forEach(this::take));
                access.release();
            }
            audio.await(() -> pending.hasReached(CHANGES));
            access.claim(ProcessorAccess.RETIRED);
            access.release();
            pending.add(Changes.of(Map.of(CHANGES, 0.5)));
            long retired = access.progress();
            audio.await(() -> access.progress() > retired + 100);
        }
        assertThat(taken).isEqualTo(CHANGES);
    }

    @Test
    void theControllerHearsNoValueOutOfOrderAndAlwaysTheLast() {
        ValueTable table = new ValueTable(IntStream.range(0, 16).toArray());
        double[] sent = new double[table.size()];
        double[] heard = new double[table.size()];
        ValueTable.Relay controller = (id, value, _) -> {
            if (value < heard[id]) throw new AssertionError(value + " came after " + heard[id]);
            heard[id] = value;
        };
        try (Race _ = new Race(() -> table.drain(controller))) {
            for (int i = 1; i <= 10 * CHANGES; i++) {
                int id = random.nextInt(sent.length);
                sent[id] = i / (10.0 * CHANGES);
                table.processed(id, sent[id]);
            }
        }
        table.drain(controller);
        assertThat(heard).isEqualTo(sent);
    }

    @Test
    void controllersToLearnComeInOrderAndOnce() {
        MidiLearning learning = new MidiLearning();
        List<Integer> keys = new ArrayList<>();
        try (Race _ = new Race(() -> learning.drain(keys::add))) {
            for (int key = 0; key < 10 * CHANGES; key++) learning.heard(key);
        }
        learning.drain(keys::add);
        int[] got = keys.stream().mapToInt(Integer::intValue).toArray();
        assertThat(got.length).isGreaterThanOrEqualTo(MidiLearning.CAPACITY);
        assertThat(IntStream.range(1, got.length)
                        .filter(i -> got[i] <= got[i - 1])
                        .count())
                .isZero();
        assertThat(Arrays.copyOf(got, MidiLearning.CAPACITY))
                .isEqualTo(IntStream.range(0, MidiLearning.CAPACITY).toArray());
    }

    @Test
    void controllersToLearnAreDroppedPastTheLimit() {
        MidiLearning learning = new MidiLearning();
        for (int key = 0; key <= MidiLearning.CAPACITY; key++) learning.heard(key);
        List<Integer> keys = new ArrayList<>();
        learning.drain(keys::add);
        assertThat(keys).hasSize(MidiLearning.CAPACITY).startsWith(0);
    }

    @Test
    void eventsThatComeWhileTheMainThreadHasThePluginAreKept() {
        try (Rig probe = Rig.live("probe", "Probe")) {
            ProcessorAccess access = ((ActiveProcessor) probe.processor).access;
            access.forbid(ProcessorAccess.HELD);
            probe.event(Event.NOTE_ON, 0, 64, 1);
            probe.block.events.add().param(probe.id("Level"), 0.25);
            assertThat(probe.run().out(1)).isZero();
            access.release();
            assertThat(List.of(probe.run().out(0), probe.out(1))).containsExactly(0.25f, 0.5f);
        }
    }
}
