package twiddle.wrapper;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.catalog.Catalog;
import twiddle.param.ParamInfo;
import twiddle.preset.WrapperState;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.PluginInfo;
import twiddle.processor.Setup;
import twiddle.testing.Agent;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;
import twiddle.testing.InstalledWrapper;
import twiddle.testing.Juce;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** The wrapper in our own host. The tests share one twiddle, and an effect and an instrument that are emptied for each. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class InDawTest {
    private InstalledWrapper wrapper;
    private DawTrack effect;
    private DawTrack instrument;
    private Nrepl onEffect;
    private Nrepl onInstrument;
    private byte[] empty;
    private Path folder;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        wrapper = new InstalledWrapper(
                folder,
                Fixtures.bundle("probe"),
                Fixtures.bundle("buses"),
                Fixtures.bundle("offsets"),
                Fixtures.bundle("transpose"),
                Juce.instrument());
        effect = new DawTrack(wrapper.effect());
        instrument = new DawTrack(wrapper.instrument());
        empty = effect.state();
        assertThat(wrapper.process()).as("what a scan does starts nothing").isEmpty();
        effect.start(48_000, false);
        instrument.start(48_000, false);
        wrapper.awaitInstances(2);
        onEffect = wrapper.attach("1");
        onInstrument = wrapper.attach("2");
    }

    @BeforeEach
    void clear() {
        for (DawTrack track : List.of(effect, instrument)) {
            track.open(empty).start(48_000, false).inputLevel = 0;
            track.news.clear();
        }
    }

    @AfterAll
    void theProcessEndsWithTheLastInstance() throws Exception {
        effect.close();
        Optional<ProcessHandle> withOne = wrapper.process();
        instrument.close();
        Optional<ProcessHandle> withNone = wrapper.process();
        wrapper.close();
        assertThat(withOne).isPresent();
        assertThat(withNone).isEmpty();
    }

    @Nested
    class Transparency {
        @Test
        void emptyItPassesAudioThrough() {
            effect.inputLevel = 4;
            float[] input = effect.nextInput(512);
            assertThat(effect.play(512)).isDeepEqualTo(new float[][] {input, input});
        }

        @ParameterizedTest
        @CsvSource({
            "ProbeFx,2,false",
            "ProbeBypass,2,true",
            "Side,2,true",
            "Side,1,false",
            "ZamCompX2,2,true",
            "ZamComp,1,false",
            "Offsets,2,false",
            "Twiddle Synth,2,true",
            "JuceTone,2,true",
            "Adder,1,false",
            "Voices,2,true",
            "ZamGateX2.clap,2,false",
            "Transpose,2,false"
        })
        void withOnePluginItGivesThatPluginsSamplesAndEvents(String name, int channels, boolean offline) {
            PluginInfo info = find(name);
            DawTrack wrapped = info.instrument() ? instrument : effect;
            (info.instrument() ? onInstrument : onEffect)
                    .value("(plugin :p \"%s\" {:class \"%s\"})".formatted(info.path(), info.name()));
            try (DawTrack direct = new DawTrack(info)) {
                boolean sidechain = direct.plugin.layout().inputs().size() > 1;
                Setup setup =
                        new Setup(44_100, 300, offline, false, channels, sidechain ? Set.of(1) : Set.of(), Set.of());
                List<String> titles = direct.plugin.parameters().visible().stream()
                        .filter(p -> p.is(ParamInfo.Flag.AUTOMATABLE)
                                && !p.is(ParamInfo.Flag.READ_ONLY)
                                && !p.is(ParamInfo.Flag.PROGRAM_CHANGE)
                                && !List.of("Latency", "Grow").contains(p.title()))
                        .map(ParamInfo::title)
                        .toList();
                if (!titles.isEmpty())
                    Eventually.holds(
                            "the titles",
                            () -> wrapped.plugin.parameters().all().stream()
                                    .map(ParamInfo::title)
                                    .toList()
                                    .containsAll(titles));
                float[] expected = perform(direct.start(setup), titles);
                float[] heard = perform(wrapped.start(setup), titles);
                if (direct.plugin.layout().mainOutputs() > 0) {
                    assertThat(Arrays.equals(expected, new float[expected.length]))
                            .as("silence")
                            .isFalse();
                    assertThat(firstDifference(heard, expected)).isEqualTo(-1);
                } else {
                    assertThat(direct.emitted).hasSizeGreaterThan(20);
                }
                assertThat(wrapped.emitted).isEqualTo(direct.emitted);
                assertThat(wrapped.plugin.layout().latency())
                        .isEqualTo(direct.plugin.layout().latency());
            }
        }

        /** Blocks of any size, with notes, controllers and automation anywhere in them. */
        private static float[] perform(DawTrack track, List<String> titles) {
            RandomGenerator random = new Random(7);
            track.inputLevel = 1;
            track.transport.playing = true;
            FloatBuffer all = FloatBuffer.allocate(200 * 300 * 2);
            Deque<Integer> held = new ArrayDeque<>();
            for (int block = 0; block < 200; block++) {
                int frames = random.nextInt(1, 301);
                for (int offset = random.nextInt(150); offset < frames; offset += random.nextInt(1, 150)) {
                    int choice = random.nextInt(5);
                    if (choice == 0 && held.size() < 4) {
                        held.add(random.nextInt(50, 56));
                        track.event(offset, Event.NOTE_ON, held.getLast(), random.nextFloat(0.1f, 1));
                    } else if (choice == 1 && !held.isEmpty()) {
                        track.event(offset, Event.NOTE_OFF, held.remove(), 0);
                    } else if (choice == 2) {
                        track.event(
                                offset,
                                Event.CONTROL,
                                random.nextBoolean() ? 1 : Event.BEND,
                                random.nextInt(128) / 127.0);
                    } else if (!titles.isEmpty()) {
                        track.automate(
                                offset, track.id(titles.get(random.nextInt(titles.size()))), random.nextDouble());
                    }
                }
                for (float[] channel : track.play(frames)) all.put(channel);
            }
            return all.array();
        }

        @Test
        void pointsNotesAndTheTransportArriveOnTheirFramesInOneBlock() {
            onInstrument.value("(plugin :p \"Offsets\")");
            instrument.awaitTitle(0, "Level");
            instrument.transport.looping = true;
            instrument.transport.loopEnd = 25;
            instrument.automate(1, 0, 0.25);
            instrument.event(2, Event.NOTE_ON, 60, 0.3);
            instrument.automate(3, 0, 0.5);
            instrument.automate(4, 0, 0.75);
            assertThat(instrument.play(5))
                    .isDeepEqualTo(
                            new float[][] {{0, 0.25f, 0.25f, 0.5f, 0.75f}, {-0.25f, -0.25f, 0.3f, -0.25f, -0.25f}});
            instrument.transport.offline = true;
            assertThat(instrument.play(1)[1]).containsExactly(-1);
        }

        @Test
        void latencyAndTailAreThePluginsAndBypassIsAsLate() {
            onEffect.value("(plugin :p \"ProbeFx\" {:params {:latency 100 :tail 4096 :gain 0.5}})");
            Eventually.holds(
                    "the DAW hears of it",
                    () -> effect.plugin.layout().latency() == 100 && effect.plugin.currentTail() == 4096);
            effect.start(48_000, false).inputLevel = 1;
            effect.automate(0, effect.id("Bypass"), 1);
            float[] input = effect.nextInput(512);
            assertThat(Arrays.copyOfRange(effect.play(512)[0], 100, 512)).isEqualTo(Arrays.copyOf(input, 412));
        }

        @Test
        void aPluginIsReplacedWithoutAClickWhileTheDawPlays() {
            onEffect.value("(plugin :p \"ProbeFx\" {:params {:level 0.25}})");
            effect.playUntil("the first plays", 0.25);
            String request =
                    onEffect.send(Map.of("op", "eval", "code", "(plugin :p \"ProbeBypass\" {:params {:level 0.75}})"));
            double last = 0.25;
            double steepest = 0;
            while (last != 0.75 || !onEffect.soFar(request).text("status").contains("done")) {
                assertThat(onEffect.soFar(request).text("err")).isEmpty();
                for (float sample : effect.play(256)[0]) {
                    steepest = Math.max(steepest, Math.abs(sample - last));
                    last = sample;
                }
                LockSupport.parkNanos(1_000_000);
            }
            assertThat(steepest).isLessThan(0.005);
        }
    }

    @Nested
    class Parameters {
        @Test
        void theBankTakesTitlesAndTextsAndReportsChangesAsEdits() {
            wrapper.agent().call("load_plugin", "'path':'ZamCompX2','instance':1");
            effect.awaitTitle(0, "Attack");
            int threshold = effect.id("Threshold");
            assertThat(effect.plugin.parameters().byId(threshold).orElseThrow().units())
                    .isEqualTo("dB");
            assertThat(Double.parseDouble(effect.plugin.conversions().text(threshold, 0.5)))
                    .isEqualTo(-40);
            assertThat(effect.plugin.conversions().parse(threshold, "-20 dB")).hasValue(0.75);

            wrapper.agent().call("set_parameter", "'instance':1,'id':'Threshold','realValue':-60");
            Eventually.holds("the edit", () -> effect.news.contains("release " + threshold));
            assertThat(effect.news)
                    .containsExactly("hold " + threshold, "edit " + threshold + " 0.25", "release " + threshold);

            effect.play(512);
            effect.automate(10, threshold, 0.875);
            effect.play(512);
            assertThat(wrapper.agent()
                            .call("get_parameter", "'instance':1,'id':'Threshold'")
                            .get("realValue")
                            .asDouble())
                    .isEqualTo(-10);
        }

        @Test
        void aParameterKeepsItsPlaceWhenAnotherPluginGoes() {
            onEffect.value("(plugin :a \"ProbeFx\") (plugin :b \"ProbeFx\")");
            effect.awaitTitle(4, "b: Level");
            onEffect.value("(unload :a)");
            effect.awaitTitle(4, "Level");
            effect.open(effect.state()).play(512);
            effect.automate(0, 4, 0.5);
            effect.automate(0, 0, 0.125);
            assertThat(effect.play(512)[0]).containsOnly(0.5f);
        }
    }

    @Nested
    class Tools {
        @Test
        void withSeveralInstancesEachCallSaysWhich() {
            Agent agent = wrapper.agent();
            agent.call("load_plugin", "'path':'Twiddle Synth','instance':'2'");
            assertThat(agent.call("list_instances", "").findValuesAsString("plugin"))
                    .containsExactly("none", "Twiddle Synth");
            assertThat(agent.error("get_loaded_plugin", ""))
                    .contains("several instances", "1 (empty), 2 (Twiddle Synth)");
            assertThat(agent.error("get_status", "'instance':'Drums'")).contains("No instance is \"Drums\"");
            assertThat(agent.error("set_tempo", "'instance':1,'bpm':90")).contains("the DAW's tempo");
            assertThat(agent.call("list_available_plugins", "").size()).isGreaterThan(5);
            assertThat(onEffect.value("(count (:plugins (current-set))) @(future (count (:plugins (current-set))))"))
                    .isEqualTo("0 0");
            assertThat(onInstrument.value("@(future (keys (:plugins (current-set))))"))
                    .isEqualTo("(:plugin)");
        }

        @Test
        void attachGivesAPromptAndTellsEditorsThePort(@TempDir Path elsewhere) {
            ProcessBuilder command = Twiddle.command(folder, "attach", "2").directory(elsewhere.toFile());
            try (Program attach = new Program(command)) {
                int port = Twiddle.port(attach);
                assertThat(elsewhere.resolve(".nrepl-port")).hasContent("" + port);
                Program.Result result = attach.finish(
                        "(plugin :s \"Probe\")\n(:name (plugin-info :s))\n(ctl :s :levle 1)\n(println (+ 40 2))\n");
                assertThat(result.out()).contains("\"Probe\"", "Did you mean :level", "42");
                Eventually.holds("nREPL closes", () -> !InstalledWrapper.isListening(port));
            }
            instrument.awaitTitle(0, "Level");
            assertThat(Program.run(Twiddle.command(folder, "attach")).err())
                    .contains("twiddle attach 1 (empty)", "twiddle attach 2 (Probe)");
        }
    }

    /** The probe's right channel shows which pitches sound. */
    @Nested
    class Patterns {
        private void play(String pattern, int rate, boolean offline, double bpm) {
            onInstrument.value("(plugin :p \"Probe\") (play :line (notes :p " + pattern + "))");
            instrument.start(rate, offline).transport.tempo = bpm;
        }

        /** Each change as "frame:sum of the pitches". */
        private static List<String> changes(float[]... stretches) {
            List<String> changes = new ArrayList<>();
            float last = 0;
            int frame = 0;
            for (float[] stretch : stretches) {
                for (float sample : stretch) {
                    if (sample != last) changes.add(frame + ":" + Math.round(sample * 128));
                    last = sample;
                    frame++;
                }
            }
            return changes;
        }

        private float[] run(int frames) {
            return instrument.play(frames)[1];
        }

        @Test
        void theyStartStopAndSeekWithTheDaw() {
            play("\"<[1 2] [3 4] [5 6]>\"", 48_000, false, 120);
            instrument.seek(4);
            float[] waiting = run(1000);
            instrument.transport.playing = true;
            float[] started = run(50_000);
            instrument.seek(1.5);
            float[] sought = run(13_000);
            instrument.transport.playing = false;
            float[] stopped = run(1000);
            instrument.seek(8);
            instrument.transport.playing = true;
            assertThat(changes(waiting, started, sought, stopped, run(100)))
                    .containsExactly("1000:3", "49000:4", "51000:0", "63000:2", "64000:0", "65000:5");
        }

        @Test
        void theyFollowTheTempoAndTheTimeSignature() {
            play("\"<[1 2] [3 4] [5 6]>\"", 44_100, false, 133);
            instrument.transport.playing = true;
            float[] first = run(30_000);
            instrument.transport.tempo = 71;
            double quarter = 44_100 * 60 / 71.0;
            double barZero = 30_000 - instrument.transport.position * quarter;
            int barOne = (int) Math.ceil(barZero + 4 * quarter);
            float[] slower = run(barOne - 30_000);
            instrument.transport.barStart = 4;
            instrument.transport.numerator = 3;
            instrument.transport.denominator = 8;
            List<String> heard = changes(first, slower, run((int) (2.5 * quarter)));
            double[] quarters = {2, 4, 4.75, 5.5, 6.25};
            assertThat(heard.getFirst()).isEqualTo("0:1");
            assertThat(heard.subList(1, heard.size()))
                    .containsExactlyElementsOf(IntStream.range(0, 5)
                            .mapToObj(i -> Math.round(barZero + quarters[i] * quarter) + ":" + (i + 2))
                            .toList());
            assertThat(onInstrument.value("((juxt :bpm :time-signature :late-events) (status))"))
                    .isEqualTo("[71.0 [3 8] 0]");
        }

        @ParameterizedTest
        @ValueSource(booleans = {true, false})
        void theyLoop(boolean dawEndsTheBlockThere) {
            play("\"<1 [2 3] 9>\"", 48_000, false, 240);
            instrument.transport.looping = true;
            instrument.transport.loopStart = 4;
            instrument.transport.loopEnd = 8;
            instrument.seek(4);
            instrument.transport.playing = true;
            int over = dawEndsTheBlockThere ? 0 : 100;
            float[] first = run(48_000 + over);
            instrument.seek(4 + over / 12_000.0);
            float[] second = run(48_000);
            instrument.seek(4 + over / 12_000.0);
            assertThat(changes(first, second, run(1000)))
                    .containsExactly("0:2", "24000:3", "48000:2", "72000:3", "96000:2");
        }

        @Test
        void aRampThatWaitsForTheEndOfALoopStartsWithTheLoop() {
            play("\"1\"", 48_000, false, 240);
            instrument.transport.looping = true;
            instrument.transport.loopEnd = 4;
            instrument.transport.playing = true;
            run(10_000);
            onInstrument.value("(play :fade (automate :p :level (ramp 0 1 2)))");
            run(38_000);
            instrument.seek(0);
            assertThat(instrument.play(24_001)[0][24_000]).isCloseTo(0.25f, within(0.001f));
        }

        @Test
        void aBounceEqualsPlaybackAndWaitsForASlowPattern() {
            onInstrument.value("(def pause (atom 0))");
            play(
                    "(segment 3 (between 1 5 (signal (fn [bar] (Thread/sleep (long @pause)) (/ (mod (long (+ 0.01 (* 3 bar))) 5) 4)))))",
                    48_000,
                    false,
                    140);
            onInstrument.value("(play :curve (automate :p :level sine))");
            instrument.transport.playing = true;
            float[][] played = instrument.play(300_000);
            onInstrument.value("(reset! pause 40)");
            instrument.start(48_000, true).transport.tempo = 140;
            instrument.transport.playing = true;
            float[][] bounced = instrument.play(300_000);
            assertThat(changes(played[1])).hasSize(11).startsWith("0:1", "27429:2", "54857:3", "82286:4");
            assertThat(firstDifference(bounced[0], played[0])).isEqualTo(-1);
            assertThat(firstDifference(bounced[1], played[1])).isEqualTo(-1);
        }

        @Test
        void aSwapWaitsForTheDawsBarAndAStopSparesTheDawsOwnNotes() {
            play("\"1\"", 48_000, false, 120);
            instrument.transport.playing = true;
            instrument.event(0, Event.NOTE_ON, 100, 1);
            float[] before = run(10_000);
            onInstrument.value("(play :line (notes :p \"2\"))");
            float[] after = run(90_000);
            instrument.transport.playing = false;
            assertThat(changes(before, after, run(100))).containsExactly("0:101", "96000:102", "100000:100");
        }
    }

    @Nested
    class States {
        private static byte[] sample(String name) throws IOException {
            return Files.readAllBytes(Path.of("test/resources/samples", name));
        }

        @Test
        void theProjectHoldsTheWholeSet() throws IOException {
            onInstrument.value("""
                    (plugin :s "Twiddle Synth" {:params {:cutoff 700}})
                    (plugin :comp "ZamCompX2" {:params {:threshold -30}})
                    (track :lead :s {:pan 0.5})
                    (play {:line (notes :s "c3 [eb3 g3]") :wah (automate :s :resonance sine)})""");
            instrument.automate(0, instrument.id("Bypass"), 0);
            byte[] state = instrument.state();
            if (Boolean.getBoolean("sample.write"))
                Files.write(Path.of("test/resources/samples/daw-state-1.bin"), state);
            float[] expected = bounce(state);
            assertThat(Arrays.equals(expected, new float[expected.length]))
                    .as("silence")
                    .isFalse();
            assertThat(firstDifference(bounce(sample("daw-state-1.bin")), expected))
                    .isEqualTo(-1);
            instrument.start(48_000, true).transport.playing = true;
            assertThat(firstDifference(instrument.play(60_000)[1], expected)).isEqualTo(-1);
        }

        private float[] bounce(byte[] state) {
            try (DawTrack reopened = new DawTrack(wrapper.instrument())) {
                reopened.open(state).start(48_000, true).transport.playing = true;
                return reopened.play(60_000)[1];
            }
        }

        @Test
        void itOpensTheStateOfTheMcpWrapper() {
            try (DawTrack direct = new DawTrack(find("ZamCompX2"))) {
                direct.plugin.set(Changes.of(Map.of(direct.id("Threshold"), 0.25)));
                effect.open(new WrapperState("C:\\VST3\\ZamCompX2.vst3", direct.plugin.save()).bytes());
            }
            assertThat(onEffect.value("(:value (param :plugin :threshold))")).isEqualTo("-60.0");
            assertThat(effect.state()).startsWith("Twid".getBytes(UTF_8));
        }

        @Test
        void aMissingPluginPassesAudioAndKeepsItsData() {
            onEffect.value("(plugin :p \"ProbeFx\" {:params {:level 0.5}})");
            String state = new String(effect.state(), ISO_8859_1);
            effect.open(state.replace("probe.vst3", "gone!.vst3")
                    .replace("ProbeFx", "Missing")
                    .getBytes(ISO_8859_1));
            assertThat(effect.start(48_000, false).play(512)[0]).containsOnly(0);
            assertThat(problems()).contains("Missing is missing");
            String saved = new String(effect.state(), ISO_8859_1);
            effect.open(saved.replace("gone!.vst3", "probe.vst3")
                    .replace("Missing", "ProbeFx")
                    .getBytes(ISO_8859_1));
            assertThat(effect.start(48_000, false).play(512)[0]).containsOnly(0.5f);
        }

        @ParameterizedTest
        @CsvSource(
                delimiter = '|',
                value = {
                    "Twid\11\0\0\0 and so on, for some bytes|from a later twiddle",
                    "VMCW\1\0\0\0\7\0\0\0no.vst3|No plugin named",
                    "noise|damaged",
                    "{:set 1|not valid EDN"
                },
                ignoreLeadingAndTrailingWhitespace = false)
        void aStateThatCannotBeOpenedIsSavedAsItCame(String bytes, String reason) {
            onEffect.value("(plugin :p \"ProbeFx\" {:params {:level 0.5}})");
            effect.open(bytes.getBytes(ISO_8859_1)).start(48_000, false).inputLevel = 1;
            float[] input = effect.nextInput(512);
            assertThat(effect.play(512)[0]).isEqualTo(input);
            assertThat(problems()).contains(reason);
            assertThat(effect.state()).isEqualTo(bytes.getBytes(ISO_8859_1));
        }

        private String problems() {
            return wrapper.agent().call("list_instances", "").at("/0/problems").toString();
        }
    }

    @Test
    void juceGetsTheSameSamplesAsFromThePluginAlone(@TempDir Path scratch) throws IOException {
        wrapper.agent().call("load_plugin", "'path':'ZaMaximX2','instance':1");
        Path state = Files.write(scratch.resolve("state"), effect.state());
        Path bundle = WrapperBundle.install(
                scratch,
                Stream.concat(
                                Twiddle.command(scratch).command().stream(),
                                Stream.of("wrapper", "serve", "--mcp-port=0"))
                        .toList());
        effect.inputLevel = 1;
        float[] input = effect.nextInput(20_000);
        Map<String, Double> values = Map.of("Threshold", 0.5, "Release", 0.5);
        float[][] alone = Juce.render(Path.of(find("ZaMaximX2").path()), 256, input, values, scratch);
        Juce.Output output = Juce.renderWithState(bundle, state, 256, input, values, scratch);
        assertThat(output.latency()).isEqualTo(480);
        float[][] wrapped = output.samples();
        assertThat(firstDifference(alone[0], input)).isNotEqualTo(-1);
        assertThat(wrapped).hasDimensions(2, input.length);
        assertThat(firstDifference(wrapped[0], alone[0])).isEqualTo(-1);
        assertThat(firstDifference(wrapped[1], alone[1])).isEqualTo(-1);
    }

    private PluginInfo find(String name) {
        return Stream.of(
                        Fixtures.bundle("probe"),
                        Fixtures.bundle("buses"),
                        Fixtures.bundle("offsets"),
                        Fixtures.bundle("transpose"),
                        Juce.instrument(),
                        Fixtures.clap("voices"))
                .flatMap(bundle -> Catalog.shared().findAll(bundle.toString()).stream())
                .filter(info -> info.name().equals(name))
                .findFirst()
                .orElseGet(() -> Catalog.shared().find(name, null));
    }

    /** -1 where there is none. The two zeros count as equal. */
    private static int firstDifference(float[] heard, float[] expected) {
        assertThat(heard).hasSameSizeAs(expected);
        return IntStream.range(0, heard.length)
                .filter(i -> heard[i] != expected[i])
                .findFirst()
                .orElse(-1);
    }
}
