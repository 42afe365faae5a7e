package twiddle.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twiddle.testing.Renders.RATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.base.Bundled;
import twiddle.data.Edn;
import twiddle.param.ParamInfo;
import twiddle.param.Values;
import twiddle.processor.Changes;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;
import twiddle.testing.Fixtures;
import twiddle.testing.Juce;
import twiddle.testing.Renders;

/** A JUCE instrument in twiddle, and twiddle's instrument in JUCE. */
class JuceTest {
    @TempDir
    Path folder;

    private static Plugin tone() {
        return Fixtures.load(Juce.instrument());
    }

    /** The left channel of one second, which is one bar. */
    private float[] play(Object plugin, String link) {
        Path out = folder.resolve("out.wav");
        Renders.render(Renders.job("{:chain [{:plugin %s " + link + "}] :bpm 240 :bars 1 :out %s}", plugin, out));
        return Renders.read(out)[0];
    }

    @Test
    void playsInTune() {
        float[] sound = play(Juce.instrument(), ":notes \"a4 c4\"");
        assertThat(Renders.hertz(sound, 0.1, 0.4)).isCloseTo(440, within(0.01));
        assertThat(Renders.hertz(sound, 0.6, 0.9)).isCloseTo(261.626, within(0.01));
    }

    @Test
    void followsPitchBend() throws IOException {
        String fullBendAfterHalfASecond = "0090457F" + "08E07F7F" + "08804500" + "00FF2F00";
        Path midi = Files.write(
                folder.resolve("bend.mid"),
                HexFormat.of()
                        .parseHex("4D54686400000006000000010004" + "4D54726B00000010" + fullBendAfterHalfASecond));
        float[] sound = play(Juce.instrument(), Renders.job(":midi %s", midi));
        assertThat(Renders.hertz(sound, 0.1, 0.4)).isCloseTo(440, within(0.01));
        assertThat(Renders.hertz(sound, 0.6, 0.9)).isCloseTo(493.883, within(0.02));
    }

    @Test
    void realUnitsReachTheSound() {
        float[] sound = play(Juce.instrument(), ":notes \"a4\" :params {:gain -6 :octave-up true}");
        assertThat(20 * Math.log10(Renders.peak(sound))).isCloseTo(-6, within(0.06));
        assertThat(Renders.hertz(sound, 0.1, 0.9)).isCloseTo(880, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "Cutoff, 440, 440.0 Hz", "Cutoff, 2500, 2.50 kHz", "Cutoff, '\"2 kHz\"', 2.00 kHz", "Gain, -24, -24.0 dB",
        "Gain, '\"-inf dB\"', -INF dB", "Attack, 250, 250.0 ms", "Attack, '\"1.5 s\"', 1.50 s", "Wave, '\"Saw\"', Saw",
    })
    void takesUnitsThatItShowsOnlyAsText(String title, String value, String shown) {
        try (Plugin tone = tone()) {
            ParamInfo parameter = tone.parameters().find(title, "it");
            double normalized =
                    new Values(tone.parameters(), tone.conversions()).normalize(parameter, Edn.read(value, "it"));
            assertThat(parameter.units()).isEmpty();
            assertThat(tone.conversions().text(parameter.id(), normalized)).isEqualTo(shown);
        }
    }

    @Test
    void listsNoStandInsAndKnowsItsRanges() {
        try (Plugin tone = tone()) {
            assertThat(tone.parameters().all()).hasSizeGreaterThan(2000);
            assertThat(tone.parameters().visible())
                    .extracting("title")
                    .containsExactlyInAnyOrder("Gain", "Cutoff", "Attack", "Wave", "Octave Up", "Bypass", "Program");
            Values values = new Values(tone.parameters(), tone.conversions());
            assertThatThrownBy(() -> values.normalize(tone.parameters().find("Cutoff", "it"), 30_000))
                    .hasMessageContaining("20000");
        }
    }

    @Test
    void restoresItsStateFromItsOwnBytes() {
        try (Plugin tone = tone();
                Plugin other = tone.sibling()) {
            int cutoff = tone.parameters().find("Cutoff", "it").id();
            tone.set(Changes.of(Map.of(cutoff, 0.25)));
            PluginState state = tone.save();
            other.restore(new PluginState(state.component(), state.controller(), Map.of()));
            assertThat(other.value(cutoff)).isCloseTo(0.25, within(1e-6));
        }
    }

    @Test
    void aProgramComesBeforeTheParametersGivenWithIt() {
        float[] square = play(Juce.instrument(), ":notes \"a4\" :params {:wave \"Square\"}");
        float[] sine = play(Juce.instrument(), ":notes \"a4\"");
        assertThat(play(Juce.instrument(), ":notes \"a4\" :preset \"Hollow\""))
                .isEqualTo(square)
                .isNotEqualTo(sine);
        assertThat(play(Juce.instrument(), ":notes \"a4\" :preset \"Hollow\" :params {:wave \"Sine\"}"))
                .isEqualTo(sine);
    }

    @Test
    void jucesHostPlaysTwiddleSynthAsWeDo() throws IOException {
        float[] theirs = Juce.render(Bundled.synth(), 512, new float[RATE / 2], Map.of(), folder)[0];
        Path midi = Files.write(
                folder.resolve("a4.mid"),
                HexFormat.of()
                        .parseHex("4D54686400000006000000010004" + "4D54726B0000000C" + "0090457F1080450000FF2F00"));
        assertThat(Renders.peak(theirs)).isGreaterThan(0.01);
        assertThat(Renders.difference(play("Twiddle Synth", Renders.job(":midi %s", midi)), theirs, 0))
                .isLessThan(1e-5);
    }
}
