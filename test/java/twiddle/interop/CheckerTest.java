package twiddle.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.base.ChildJvm;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.pattern.Patterns;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Plugin;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.session.Session;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.Program;
import twiddle.testing.Renders;
import twiddle.vst3.Vst3;

/** Runs test/native/checker under twiddle, where it must find nothing, and under a rogue host, where it must. */
class CheckerTest {
    private static final String BROKEN = "checker: broken: ";

    @TempDir
    static Path folder;

    private static Path bundle;

    @BeforeAll
    static void build() {
        bundle = Fixtures.bundle("checker/checker");
        External.run(
                "g++",
                "-std=c++17",
                "-Wall",
                "-Werror",
                "-pthread",
                "-isystem",
                Fixtures.SDK,
                "test/native/checker/rogue.cpp",
                "-ldl",
                "-o",
                folder.resolve("rogue"));
    }

    private static String rogue(String fault) {
        Path library = bundle.resolve("Contents/x86_64-linux/checker.so");
        return Program.run(new ProcessBuilder(folder + "/rogue", library.toString(), fault))
                .err();
    }

    @Test
    void aHostThatKeepsTheRulesPasses() {
        assertThat(rogue("none")).contains("blocks 2 notes 1").doesNotContain(BROKEN);
    }

    @ParameterizedTest
    @CsvSource({
        "no-handle, ModuleEntry is given",
        "no-exit, ModuleExit is called before",
        "no-run-loop, the context offers IRunLoop",
        "early, getBusCount comes between",
        "thread, setActive is called on the main thread",
        "twice, setActive alternates",
        "active, setupProcessing is called while inactive",
        "not-processing, audio is processed only after",
        "message, a message arrives",
        "long-block, a block fits",
        "channels, channel counts",
        "null-buffer, an active bus has",
        "silence, an input flagged silent",
        "null-changes, output parameter changes are given",
        "read-only, only writable",
        "range, points are from 0 to 1",
        "unsorted, points are sorted",
        "event-bus, events come on",
        "late, events are sorted",
        "same-id, note IDs are unique",
        "hanging, every note is ended",
        "no-tempo, tempo",
        "bar, the position is inside",
        "stuck, the position advances",
        "unterminated, an object is terminated",
        "leak, no reference is left",
        "over-release, an object is released no more",
    })
    void eachBrokenRuleIsReported(String fault, String rule) {
        assertThat(rogue(fault)).contains(BROKEN + rule);
    }

    private static void passes(Class<?> scenario) {
        Program.Result result =
                Program.run(ChildJvm.command(scenario, List.of(), List.of(bundle.toString(), folder.toString())));
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.err())
                .doesNotContain(BROKEN)
                .containsPattern(
                        "instances [1-9]\\d* blocks [1-9]\\d+ notes [1-9]\\d* points [1-9]\\d* messages [1-9]\\d* states [1-9]");
    }

    @Test
    void theHostKeepsEveryRuleWhileAnotherThreadPlays() {
        passes(Direct.class);
    }

    @Test
    void aRenderKeepsEveryRule() {
        passes(Offline.class);
    }

    @Test
    void aLiveSetKeepsEveryRule() {
        passes(Live.class);
    }

    static final class Live {
        public static void main(String[] arguments) {
            Key key = new Key("checker");
            try (Session session = new Session()) {
                session.chooseDevice("silent");
                session.patterns().bpm(900, null);
                session.plugins().load(key, arguments[0], null);
                session.mixer().track(new Key("track"), List.of(key));
                for (String notes : List.of("[c4,e4]*3", "c4/4", "c4*16")) {
                    session.patterns()
                            .play(
                                    Plain.map(
                                            "line",
                                            Patterns.notes(key, notes),
                                            "fade",
                                            Patterns.automate(key, "Gain", "0 1")),
                                    null);
                    awaitNextBar(session);
                    session.params().set(key, Map.of("Tone", notes.length() / 10.0));
                    session.plugins().savePreset(key, arguments[1] + "/live.vstpreset");
                    session.plugins().loadPreset(key, arguments[1] + "/live.vstpreset");
                    session.patterns().bpm(600 + 20 * notes.length(), null);
                    session.patterns().timeSignature(List.of(notes.length(), 8));
                    awaitNextBar(session);
                }
                session.plugins().unload(key);
                awaitNextBar(session);
            }
            System.exit(0);
        }

        private static void awaitNextBar(Session session) {
            DoubleSupplier bar = () -> Plain.number(session.status().get(new Key("bar")), "The bar");
            double next = bar.getAsDouble() + 1;
            Eventually.holds("the next bar", () -> bar.getAsDouble() >= next);
        }
    }

    static final class Direct {
        private static final int GAIN = 10;
        private static final int TONE = 20;

        public static void main(String[] arguments) {
            try (Plugin plugin = Vst3.load(Vst3.classes(Path.of(arguments[0])).getFirst())) {
                edit(plugin, 0.1);
                play(plugin, Setup.of(48_000, 64, false), () -> edit(plugin, 0.2));
                play(plugin, new Setup(96_000, 32, true, true, 1, Set.of(1), Set.of(1)), () -> edit(plugin, 0.3));
                play(plugin, Setup.of(44_100, 128, false), () -> plugin.activate(Setup.of(48_000, 16, false)));
                edit(plugin, 0.4);
                play(plugin, Setup.of(48_000, 64, false), plugin::close);
            }
            System.exit(0);
        }

        private static void edit(Plugin plugin, double value) {
            plugin.set(Changes.of(Map.of(GAIN, value)));
            plugin.restore(plugin.save());
            plugin.set(Changes.of(Map.of(TONE, value)));
            try (Plugin sibling = plugin.sibling()) {
                sibling.restore(plugin.save());
            }
        }

        /** Plays blocks of changing size, with a note always left sounding, while something else is done. */
        private static void play(Plugin plugin, Setup setup, Runnable meanwhile) {
            Processor processor = plugin.activate(setup);
            Block block = new Block(plugin.layout(), setup.maxBlock());
            AtomicBoolean done = new AtomicBoolean();
            CompletableFuture<Void> started = new CompletableFuture<>();
            CompletableFuture<Void> audio = CompletableFuture.runAsync(() -> {
                for (int i = 0; !done.get(); i++) {
                    block.frames = 1 + i * 7 % setup.maxBlock();
                    block.events.clear();
                    block.events.add().set(Event.NOTE_ON, 0, 60, 1).noteId = i;
                    if (i > 0) block.events.add().set(Event.NOTE_OFF, 0, 60, 0).noteId = i - 1;
                    block.events.add().param(GAIN, i % 2);
                    processor.process(block);
                    if (i == 20) started.complete(null);
                    LockSupport.parkNanos(100_000);
                }
            });
            CompletableFuture.anyOf(started, audio).join();
            meanwhile.run();
            done.set(true);
            audio.join();
        }
    }

    static final class Offline {
        public static void main(String[] arguments) {
            Path sound = Renders.write(Path.of(arguments[1], "sound.wav"), new float[] {1, 0.5f});
            for (String options :
                    List.of(":block 64 :tail :auto", ":bpm [[0 240] [1 400]] :time-signature [7 8] :pre-roll 0.1")) {
                Renders.render(Renders.job(
                        "{:chain [{:plugin %s :notes \"[c4,e4]*3 <c4 g4>\" :params {:tone 0.5} :sidechain %s"
                                + " :automate {:gain \"0 1 0.5\"}}] :input %s :bars 7/4 " + options + "}",
                        arguments[0],
                        sound,
                        sound));
            }
            System.exit(0);
        }
    }
}
