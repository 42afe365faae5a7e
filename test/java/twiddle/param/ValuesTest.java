package twiddle.param;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twiddle.param.OneParameter.format;
import static twiddle.param.OneParameter.list;
import static twiddle.param.OneParameter.textOnly;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;

class ValuesTest {
    private final OneParameter threshold =
            new OneParameter("dB", 0, n -> (float) (-60 + 60 * n), n -> format("%f", -60 + 60 * n));

    private static String hertz(double f) {
        return f < 1000 ? format("%.1f Hz", f) : format("%.2f kHz", f / 1000);
    }

    @Test
    void aNumberIsInDisplayedUnits() {
        assertThat(threshold.normalize(-15)).isEqualTo(0.75);
        assertThat(threshold.normalize("-15 dB")).isEqualTo(0.75);
        assertThat(threshold.normalize("−15,0db")).isEqualTo(0.75);
        assertThat(threshold.normalize(new Norm(0.1))).isEqualTo(0.1);
        assertThat(threshold.real((float) (2.0 / 3))).isEqualTo(-20.0);
    }

    @Test
    void textPastTheLimitIsNotReadAsANumber() {
        String longest = "-15." + "0".repeat(Quantity.MAX_CHARACTERS - 4);
        assertThat(threshold.normalize(longest)).isEqualTo(0.75);
        assertThatThrownBy(() -> threshold.normalize(longest + "0")).hasMessageContaining("from -60 to 0 dB");
    }

    @Test
    void aBadValueIsRefusedWithTheRange() {
        for (Object bad :
                List.of(0.1, -61, Double.NaN, Double.NEGATIVE_INFINITY, "5 dB", "-5 ms", "loud", "", true, List.of())) {
            String expected = "Knob must be from -60 to 0 dB, but is " + Plain.show(bad) + ".";
            assertThatThrownBy(() -> threshold.normalize(bad)).hasMessage(expected);
            assertThatThrownBy(() -> threshold.scale().normalize(bad)).hasMessage(expected);
        }
    }

    @Test
    void aLinearParameterIsMeasuredInAFewCallsAndItsScaleMakesNoMore() {
        Scale scale = threshold.scale();
        int measuring = threshold.calls;
        assertThat(scale.denormalize(scale.normalize("-30 dB"))).isEqualTo(-30);
        assertThat(threshold.calls).isEqualTo(measuring).isLessThan(40);
    }

    @Test
    void theEndsOfARangeOfFloatsAreAsWritten() {
        OneParameter attack = new OneParameter("ms", 0, n -> (float) (0.1 + 99.8 * n), _ -> "");
        assertThat(attack.normalize(0.1)).isZero();
        assertThat(attack.normalize(99.9)).isOne();
        assertThat(attack.normalize("0.05 s")).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void unitsThatChangeAlongTheRangeAreOneUnit() {
        OneParameter cutoff = textOnly(n -> hertz(20 * Math.pow(1000, n)));
        assertThat(cutoff.mapping()).isEqualTo(new Mapping.Log(20, 20000));
        assertThat(cutoff.describe(0).get(new Key("units"))).isEqualTo("Hz");
        for (Object same : List.of(2000, "2 kHz", "2000Hz", "2k", "2,000 Hz", "2,0 kHz", "2e3")) {
            assertThat(cutoff.normalize(same)).isCloseTo(2.0 / 3, within(1e-12));
        }
    }

    @Test
    void aSkewedRangeIsFitted() {
        DoubleUnaryOperator ms = n -> 1 + 4999 * Math.pow(n, 1 / 0.3);
        OneParameter release = textOnly(n -> ms.applyAsDouble(n) < 1000
                ? format("%.1f ms", ms.applyAsDouble(n))
                : format("%.2f s", ms.applyAsDouble(n) / 1000));
        assertThat(release.mapping()).isInstanceOf(Mapping.Power.class);
        assertThat(release.shownFor(250)).isEqualTo("250.0 ms");
        assertThat(release.shownFor("1.5 s")).isEqualTo("1.50 s");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            de-DE | %.3f Hz  | 1500,000 Hz
            de-DE | %,.1f Hz | 1.500,0 Hz
            en-US | %,.0f Hz | 1,500 Hz
            en-US | %,.2f Hz | 1,500.00 Hz
            """)
    void textInThePluginsLocaleIsRead(String locale, String pattern, String shown) {
        OneParameter frequency = textOnly(n -> String.format(Locale.forLanguageTag(locale), pattern, 3000 * n));
        assertThat(frequency.normalize(1500)).isEqualTo(0.5);
        assertThat(frequency.normalize(shown)).isEqualTo(0.5);
    }

    @Test
    void aFaderThatFallsToMinusInfinity() {
        OneParameter fader = textOnly(n -> n == 0 ? "-inf dB" : format("%.1f dB", 20 * Math.log10(2 * n)));
        for (Object silence : List.of("-inf dB", "-INF", "-∞", Double.NEGATIVE_INFINITY)) {
            assertThat(fader.normalize(silence)).isZero();
        }
        for (double dB = -80; dB <= 6; dB += 0.7) assertThat(fader.shownFor(dB)).isEqualTo(format("%.1f dB", dB));
        assertThat(fader.real(0)).isEqualTo("-inf dB");
        assertThat(fader.scale().normalize(-6.0)).isCloseTo(0.25, within(1e-3));
    }

    @Test
    void aCurveThatNothingFitsIsStillExactThroughThePlugin() {
        DoubleUnaryOperator curve = n -> 100 - 50 * Math.sin(Math.PI * n / 2) - 10 * n;
        OneParameter falling = new OneParameter("", 0, curve, n -> format("%.1f", curve.applyAsDouble(n)));
        assertThat(falling.mapping()).isInstanceOf(Table.class);
        assertThat(curve.applyAsDouble(falling.normalize(63.21))).isCloseTo(63.21, within(1e-4));
    }

    @Test
    void textThatOnlyThePluginUnderstandsIsSearchedFor() {
        OneParameter pan =
                textOnly(n -> n == 0.5 ? "C" : format("%.0f", Math.abs(200 * n - 100)) + (n < 0.5 ? "L" : "R"));
        for (String position : List.of("37L", "C", "100R", "3R"))
            assertThat(pan.shownFor(position)).isEqualTo(position);
        assertThatThrownBy(() -> pan.normalize("37X")).hasMessageContaining("37X");
    }

    @Test
    void withBrokenTextThePlainValueCounts() {
        List<DoubleFunction<String>> broken =
                List.of(_ -> "", _ -> "???", _ -> "0.0", n -> format("%.2f", Math.sin(40 * n)));
        for (DoubleFunction<String> text : broken) {
            assertThat(new OneParameter("Hz", 0, n -> 100 + 400 * n, text).normalize(200))
                    .isEqualTo(0.25);
            assertThat(new OneParameter("Hz", 0, _ -> Double.NaN, text).normalize(0.2))
                    .isEqualTo(0.2);
        }
    }

    @Test
    void aListTakesLabelsKeywordsAndIndexes() {
        OneParameter wave = list("Sine", "Soft Saw", "Square");
        for (Object same : List.of("Soft Saw", "soft saw", new Key("soft-saw"), 1))
            assertThat(wave.normalize(same)).isEqualTo(0.5);
        assertThatThrownBy(() -> wave.normalize("Sqare"))
                .hasMessage(
                        "Knob must be one of \"Sine\" \"Soft Saw\" \"Square\", but is \"Sqare\". Did you mean Square?");
        assertThat(list("Clean", "1959 Bassman").normalize("1959-bassman")).isOne();
        assertThatThrownBy(() -> wave.normalize(0.5)).hasMessageContaining("one of");
        assertThat(wave.real(0.3))
                .as("the step that the plugin takes, not the nearest")
                .isEqualTo("Sine");
    }

    @Test
    void inAListOfNumbersANumberIsTheOneShown() {
        assertThat(list("1", "2", "4", "8").normalize(2)).isEqualTo(1.0 / 3);
        assertThat(list("1x", "2x", "4x", "8x").normalize(8)).isOne();
        assertThatThrownBy(() -> list("1", "2", "4", "8").normalize(3)).hasMessageContaining("one of");
    }

    @Test
    void booleansSwitchToggles() {
        OneParameter dpf = new OneParameter("", 1, n -> n > 0.5 ? 1 : 0, n -> n > 0.5 ? "1.000000" : "0.000000");
        for (OneParameter toggle : List.of(dpf, list("Off", "On"))) {
            assertThat(List.of(true, 1, "on")).allMatch(on -> toggle.normalize(on) == 1);
            assertThat(List.of(false, 0, new Key("off"))).allMatch(off -> toggle.normalize(off) == 0);
        }
        assertThat(list("On", "Off").shownFor(true)).isEqualTo("On");
    }

    @Test
    void wholeStepsAreWholeNumbers() {
        for (int steps : new int[] {12, 100_000}) {
            OneParameter count = new OneParameter(
                    "", steps, n -> 4.0 + Math.round(n * steps), n -> "" + (4 + Math.round(n * steps)));
            assertThat(count.real(count.normalize(9))).isEqualTo(9L);
        }
    }

    @Test
    void aSnapshotValueGivesTheSameDisplayBack() {
        List<OneParameter> awkward = List.of(
                threshold,
                list("A", "Unused", "B", "Unused"),
                textOnly(n -> n < 0.1 ? "Off" : hertz(20 * Math.pow(1000, n))),
                textOnly(n -> n == 0 ? "-inf" : format("%.1f", 40 * Math.log10(n))),
                textOnly(n -> format("%.0f", 5 * Math.floor(20 * n * n))));
        for (OneParameter p : awkward) {
            for (double n = 0; n <= 1; n += 1.0 / 128) {
                assertThat(p.shownFor(p.real(n)))
                        .as("at %s of %s", n, p.mapping())
                        .isEqualTo(p.text(7, n));
            }
        }
    }
}
