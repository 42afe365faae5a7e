package twiddle.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.Bundled;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.param.PackLayout;
import twiddle.param.ParamInfo;
import twiddle.processor.Event;
import twiddle.processor.Setup;
import twiddle.testing.Juce;

class SynthSoundTest {
    private static final int MOD_WHEEL = 1;
    private static final int PEDAL = 64;
    private static final int ALL_NOTES_OFF = 123;

    private static void phrase(Player p) {
        p.on(48, 0.8)
                .run(100)
                .on(67, 0.5)
                .run(100)
                .on(55, 0.9)
                .run(400)
                .off(48)
                .off(67)
                .off(55)
                .run(200);
    }

    static Stream<ParamInfo> parameters() {
        return PackLayout.of(new Key("twiddle-synth")).parameters().all().stream();
    }

    /** What a parameter needs before it has anything to act on. Most need nothing. */
    private static void prepare(Player p, String title) {
        switch (title) {
            case "LFO Rate" -> p.control(MOD_WHEEL, 1);
            case "Filter Release" -> p.set("release", 1000);
            case "Osc A Width" -> p.set("osc-a-wave", "Square");
            case "Rng Osc1 Freq", "Rng Bits", "Rng Loop Mode" ->
                p.set("rng-depth", 100).set("rng-osc2-freq", 30);
            case "Rng Osc2 Freq" -> p.set("rng-depth", 100);
            case "Pitch Bend Range" -> p.control(Event.BEND, 1);
            case "Voice Allocation", "Voice Steal" -> p.set("polyphony", 2);
            default -> {}
        }
    }

    @ParameterizedTest
    @MethodSource("parameters")
    void everyParameterIsAudible(ParamInfo parameter) {
        Consumer<Player> prepared = p -> prepare(p, parameter.title());
        Norm far = new Norm(parameter.defaultNormalized() < 0.5 ? 1 : 0);
        float[] before = Player.record(prepared.andThen(SynthSoundTest::phrase));
        float[] after =
                Player.record(prepared.andThen(p -> p.set(parameter.id(), far)).andThen(SynthSoundTest::phrase));
        assertThat(Ear.difference(before, after)).as(parameter.title()).isGreaterThan(0.01);
    }

    @Test
    void playsInTuneAndFollowsBendAndTuning() {
        Map<Double, Consumer<Player>> expected = Map.of(
                440.0,
                _ -> {},
                432.0,
                p -> p.set("tuning-reference", 432),
                Ear.hertz(71),
                p -> p.control(Event.BEND, 1),
                220.0,
                p -> p.set("pitch-bend-range", 12).control(Event.BEND, 0),
                Ear.hertz(76.5),
                p -> p.set("osc-a-tune", 7).set("osc-a-fine", 50));
        expected.forEach((hertz, setting) -> {
            float[] sound =
                    Player.record(setting.andThen(p -> p.plain("Sine").on(69, 1).run(200)));
            assertThat(Ear.frequency(Ear.from(sound, 50))).isCloseTo(hertz, within(0.01));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"Saw", "Square", "Triangle"})
    void harmonicsAboveHalfTheRateDoNotFoldBack(String wave) {
        for (int key : new int[] {84, 100, 117}) {
            float[] sound = Ear.from(Player.record(p -> p.plain(wave).on(key, 1).run(250)), 50);
            double f = Ear.hertz(key);
            int first = (int) Math.ceil(Player.RATE / 2.0 / f);
            for (int harmonic = first; harmonic < Math.min(first + 8, Player.RATE / f); harmonic++) {
                assertThat(Ear.amplitude(sound, Player.RATE - harmonic * f)).isLessThan(1e-4 * Ear.amplitude(sound, f));
            }
        }
    }

    @Test
    void theFilterResonatesAtItsCutoffAndFallsAway() {
        float[] open = Ear.from(Player.record(p -> p.plain("Saw").on(45, 1).run(300)), 100);
        float[] shut = Ear.from(
                Player.record(p -> p.plain("Saw")
                        .set("cutoff", 880)
                        .set("resonance", 100)
                        .set("gain-compensation", false)
                        .on(45, 1)
                        .run(300)),
                100);
        assertThat(Ear.amplitude(shut, 880) / Ear.amplitude(open, 880)).isCloseTo(8, withinPercentage(5));
        assertThat(Ear.amplitude(shut, 3520) / Ear.amplitude(open, 3520)).isLessThan(0.005);
    }

    @Test
    void theOutputDoesNotDependOnBlocksOrOnTheSilenceBefore() {
        Consumer<Player> busy = p -> {
            p.set("rng-depth", 50)
                    .set("macro-3", 50)
                    .set("noise-level", 20)
                    .set("glide", 50)
                    .set("polyphony", 2);
            p.on(40, 1)
                    .run(30)
                    .set("cutoff", 300)
                    .control(Event.BEND, 0.2)
                    .off(40)
                    .run(250);
            phrase(p);
        };
        float[] whole = Player.record(busy);
        for (int frames : new int[] {1, 37})
            assertThat(Player.record(p -> busy.accept(p.inBlocksOf(frames)))).isEqualTo(whole);
        assertThat(Ear.from(Player.record(p -> busy.accept(p.run(77))), 77)).isEqualTo(whole);
    }

    @Test
    void aChordOfSixHasHeadroomAndEndsInSilence() {
        int[] chord = {36, 48, 55, 60, 64, 67};
        float[] sound = Player.record(p -> {
            for (int key : chord) p.on(key, 1);
            p.run(1000);
            for (int key : chord) p.off(key);
            p.run(300);
        });
        assertThat(Ear.peak(sound)).isBetween(0.4, 1.0);
        assertThat(Ear.peak(Ear.from(sound, 1200))).isZero();
    }

    @Test
    void theTailIsTheRelease() {
        try (Player player = new Player()) {
            player.set("release", 1500).plugin.activate(Setup.of(Player.RATE, 64, true));
            assertThat(player.plugin.layout().tail()).isCloseTo(72_000, within(1L));
        }
    }

    @Test
    void thePedalHoldsNotesAndAllNotesOffEndsThem() {
        Consumer<Player> held =
                p -> p.control(PEDAL, 1).on(60, 1).run(10).off(60).run(390);
        assertThat(Ear.peak(Ear.from(Player.record(held), 350))).isGreaterThan(0.05);
        assertThat(Ear.peak(Ear.from(
                        Player.record(held.andThen(p -> p.control(PEDAL, 0).run(300))), 600)))
                .isZero();
        assertThat(Ear.peak(Ear.from(
                        Player.record(p ->
                                p.on(60, 1).run(100).control(ALL_NOTES_OFF, 0).run(300)),
                        300)))
                .isZero();
    }

    /** Four slots fill, and the second is played again, which leaves the third next in turn. */
    @ParameterizedTest
    @CsvSource({"Oldest, 60", "Lowest Velocity, 62", "Round Robin, 65", "Highest Note, 72"})
    void theAllocationChoosesWhichNoteIsStolen(String allocation, int stolen) {
        float[] sound = Player.record(p -> {
            p.plain("Sine").set("polyphony", 4).set("release", 0).set("voice-allocation", allocation);
            p.on(60, 1).on(50, 1).on(65, 1).on(72, 1).run(10).off(50).run(10);
            p.on(62, 0.5).run(10).on(76, 1).run(370);
        });
        assertThat(List.of(60, 62, 65, 72, 76))
                .filteredOn(key -> Ear.amplitude(Ear.from(sound, 100), Ear.hertz(key)) < 0.001)
                .containsExactly(stolen);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Hard", "Soft"})
    void stealingAndJumpsInParametersDoNotClick(String steal) {
        float[] sound = Player.record(p -> {
            p.plain("Sine").set("polyphony", 1).set("voice-steal", steal);
            for (int key = 40; key < 60; key++)
                p.on(key, 1).run(11).set("volume", -12 * (key % 2)).run(12);
        });
        assertThat(Ear.sharpest(sound)).isLessThan(0.02 * Ear.peak(sound));
    }

    @Test
    void staysFiniteUnderAnySettingsAndAFloodOfNotes() {
        Random random = new Random(9);
        List<ParamInfo> all = parameters().toList();
        float[] sound = Player.record(p -> {
            for (int i = 0; i < 600; i++) {
                double position = Math.clamp(3 * random.nextDouble() - 1, 0, 1);
                p.set(all.get(random.nextInt(all.size())).id(), new Norm(position));
                IntStream.range(0, i % 50 == 0 ? 100 : 1).forEach(_ -> p.on(random.nextInt(128), random.nextDouble()));
                p.off(random.nextInt(128)).run(2);
            }
        });
        assertThat(Ear.peak(sound)).isBetween(0.01, 100.0);
    }

    @Test
    void jucesHostPlaysItTheSame(@TempDir Path scratch) throws IOException {
        float[] theirs = Juce.render(
                Bundled.synth(), 64, new float[Player.RATE / 4], Map.of("Cutoff", 0.5, "Velocity Curve", 1.0), scratch)[
                0];
        float[] ours = Player.record(p -> p.set("cutoff", new Norm(0.5))
                .set("velocity-curve", "Fixed")
                .on(69, 1)
                .run(250));
        assertThat(Ear.difference(ours, theirs)).isLessThan(1e-6);
    }
}
