package twiddle.isolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.ffm.SharedMemory;
import twiddle.isolation.blocks.BlockClientTest;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.OwnProcess;
import twiddle.processor.Plugin;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Fixtures;

/** What a plugin's process can do to the one that plays it. The test is the audio thread. A call that fails is tried twice. */
class HostileChildTest implements Plugin.Listener {
    private static final int FRAMES = 64;

    private final List<String> crashes = new CopyOnWriteArrayList<>();
    private final AtomicInteger comebacks = new AtomicInteger();
    private Plugin plugin;
    private Processor processor;
    private Block block;

    private void load(String className) {
        plugin = IsolatedPlugin.load(Fixtures.info("failing", className));
        plugin.listen(this);
        plugin.set(Changes.of(Map.of(0, 0.5)));
        processor = plugin.activate(Setup.of(48_000, FRAMES, false));
        block = new Block(plugin.layout(), FRAMES);
        block.frames = FRAMES;
        for (float[][] bus : block.inputs) Arrays.fill(bus[0], 0.25f);
        play(Block.NO_DEADLINE);
    }

    @AfterEach
    void close() {
        System.clearProperty("twiddle.pluginTimeout");
        plugin.close();
    }

    private double command(String text) {
        return plugin.conversions().parse(0, text).orElseThrow();
    }

    private void play(long deadline) {
        block.deadline = deadline;
        block.emitted.clear();
        processor.process(block);
        block.events.clear();
    }

    private float playSoon() {
        play(System.nanoTime() + 5_000_000);
        return block.outputs[0][0][0];
    }

    private float playPatiently() {
        play(Block.NO_DEADLINE);
        return block.outputs[0][0][0];
    }

    private long processId() {
        return ((OwnProcess) plugin).processId().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sleep", "spin"})
    void aBlockThatNeverReturnsIsGivenUpAndThePluginComesBack(String fault) {
        load("Failing");
        command(fault);
        assertThat(playSoon()).as("its input").isEqualTo(0.25f);
        assertThat(((OwnProcess) plugin).lateBlocks()).isEqualTo(1);
        Eventually.holds("it is back", () -> comebacks.get() == 1);
        assertThat(crashes)
                .containsExactly("hung: a block did not return within " + HostSupervisor.LIVE_BLOCK_MILLIS + " ms.");
        assertThat(playPatiently()).isEqualTo(0.75f);
    }

    @Test
    void theEventsOfALateBlockStillArriveAndComeBack() {
        load("FailingMidi");
        command("dawdle");
        block.events.add().set(Event.NOTE_ON, 0, 60, 1);
        play(System.nanoTime());
        assertThat(block.emitted.size()).isZero();
        Eventually.holds("it catches up", () -> !processor.defersEvents());
        play(Block.NO_DEADLINE);
        assertThat(block.emitted.size()).isEqualTo(1);
        assertThat(block.emitted.get(0).number).isEqualTo(72);
        assertThat(crashes).isEmpty();
    }

    @Test
    void aStoppedProcessIsNoticedWithNoBlockAndLosesNoValue() {
        load("Failing");
        External.run("kill", "-STOP", processId());
        plugin.set(Changes.of(Map.of(0, 0.125)));
        assertThat(plugin.save().values()).containsEntry(0, 0.125);
        Eventually.holds("it is back", () -> comebacks.get() == 1);
        assertThat(crashes).singleElement().asString().contains("no sign of life");
        assertThat(playPatiently()).isEqualTo(0.375f);
    }

    @Test
    void aCallThatNeverReturnsIsAnErrorAndThePluginComesBack() {
        System.setProperty("twiddle.pluginTimeout", "2");
        load("Failing");
        assertThatThrownBy(() -> command("hang")).hasMessage("Failing hung: it did not answer within 2 s.");
        Eventually.holds("it is back", () -> crashes.size() == 2 && playPatiently() == 0.75f);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void noiseOnThePipeCountsAsACrash(int seed) {
        load("Failing");
        assertThatThrownBy(() -> command("babble " + seed)).hasMessageContaining("sent a damaged message");
        Eventually.holds("it is back", () -> crashes.size() == 2 && playPatiently() == 0.75f);
    }

    @Test
    void noiseInTheSharedMemoryGivesOnlyValidEvents() {
        load("FailingMidi");
        command("scribble 1");
        while (crashes.isEmpty()) {
            play(System.nanoTime() + 5_000_000);
            for (int i = 0; i < block.emitted.size(); i++) BlockClientTest.assertValid(block.emitted.get(i), FRAMES);
        }
        Eventually.holds("it is back", () -> comebacks.get() == 1);
    }

    @Test
    void theSharedMemoryCannotBeShortenedOrOpenedByOthers() throws IOException {
        load("Failing");
        assertThat(command("truncate")).as("it was shortened").isZero();
        assertThat(playPatiently()).isEqualTo(0.75f);
        try (SharedMemory memory = new SharedMemory(4096);
                RandomAccessFile file = new RandomAccessFile(memory.path(), "rw")) {
            assertThatThrownBy(() -> file.setLength(0)).isInstanceOf(IOException.class);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(Path.of(memory.path()))))
                    .isEqualTo("rw-------");
        }
    }

    @Override
    public void crashed(String what, boolean comesBack) {
        crashes.add(what);
    }

    @Override
    public void cameBack() {
        comebacks.incrementAndGet();
    }
}
