package twiddle.front.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.pattern.Patterns;

class PatternViewTest {
    @Test
    void notesLieAtTheirTimeAndPitch() {
        assertThat(svg("c4 [~ d4]"))
                .contains(
                        "<rect x=\"0.0\" y=\"24.0\" width=\"89.0\"",
                        "<rect x=\"135.0\" y=\"0.0\" width=\"44.0\"",
                        ">d4</text>");
        assertThat(svg("(legato 0.5 \"c4\")")).contains("width=\"89.0\"");
    }

    @Test
    void valuesAreALineBetweenTheirExtremes() {
        assertThat(svg("(automate :a :b \"200 800\")"))
                .contains("M0.0 100.0L90.0 100.0L90.0 0.0L180.0 0.0", ">200<", ">800<");
        assertThat(svg("(slow 4 (between 10 20 (saw)))")).contains("M0.0 100.0", "L360.0 50.0", "L720.0 0.0");
        assertThat(svg("(automate :a :b \"5\")")).contains("M0.0 50.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~",
                "c4*10000",
                "0 127",
                "-5 1e9",
                "Saw Square",
                "[true false]",
                "(between \"1 kHz\" \"2 kHz\" (sine))",
                "(bend :a (sine))",
                "(segment 8 (noise))",
                "c4/8",
                "(shift 1/2 \"c4\")"
            })
    void everyKindOfPatternIsDrawn(String pattern) {
        String text = pattern.startsWith("[") ? "(pattern " + pattern + ")" : pattern;
        assertThat(svg(text))
                .containsAnyOf("</title>", "stroke-width", "Nothing in the first 4 bars")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void lanesAreBounded() {
        String lanes = IntStream.rangeClosed(0, PatternView.MAX_LANES)
                .mapToObj(n -> "(cc :a " + n + " 1)")
                .collect(Collectors.joining(" "));
        assertThat(svg("(stack " + lanes + ")")).endsWith("... and 1 more lanes");
    }

    private static String svg(String pattern) {
        return PatternView.of(Patterns.read(pattern)).markup();
    }
}
