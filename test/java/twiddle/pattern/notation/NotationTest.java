package twiddle.pattern.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.data.Edn;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;
import twiddle.pattern.Span;
import twiddle.testing.MemoryCap;

class NotationTest {
    private static final Span BARS = new Span(Ratio.of(-2), Ratio.of(6));

    private static List<String> heard(String text) {
        return Patterns.of(text).query(BARS).stream()
                .filter(Hap::hasOnset)
                .map(hap -> hap.whole() + " " + hap.value())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", quoteCharacter = '"', textBlock = """
            1 - 2 = 1 ~ 2
            1 2 . 3 . 4 5 6 = [1 2] 3 [4 5 6]
            <1 2 . 3> = <[1 2] 3>
            1 _ _ 2 = 1@3 2
            1@ 2 = 1@2 2
            1@1.5 2 = 1@3 2@2
            1!3 2 = 1 1 1 2
            1 ! ! 2 = 1 1 1 2
            1! 2 = 1 1 2
            1*2 3 = [1 1] 3
            1*<2 3> = <[1 1] [1 1 1]>
            1*[2 4] = 1 [1 1]
            1 * 2 = 1 1
            [1 2]/2 = <1 2>
            [1 2 3]*2%3 = {1 2 3}%2
            [1 2]*-1 = 2 1
            <1 <2 3>> = <1 2 1 3>
            <1@2 2> = [1@2 2]/3
            <1!2 2> = <1 1 2>
            <1 2, 3 4 5> = <1 2>, <3 4 5>
            {1 2, 3 4 5} = 1 2, <3 4 5>*2
            {1 2 3}%<4 2> = <1 2 3>*<4 2>
            1(3,8) = 1 ~ ~ 1 ~ ~ 1 ~
            1(3,8,1) = ~ ~ 1 ~ ~ 1 ~ 1
            1(3, 8, -1) = ~ 1 ~ ~ 1 ~ ~ 1
            1(-3,8) = ~ 1 1 ~ 1 1 ~ 1
            1(5,8) = 1 ~ 1 1 ~ 1 1 ~
            1(2,5) = 1 ~ 1 ~ ~
            1(3,4) = 1 1 1 ~
            1(4,9) = 1 ~ 1 ~ 1 ~ 1 ~ ~
            1(7,12) = 1 ~ 1 1 ~ 1 ~ 1 1 ~ 1 ~
            1(7,16) = 1 ~ ~ 1 ~ 1 ~ 1 ~ ~ 1 ~ 1 ~ 1 ~
            1(<3 5>,8) = <1(3,8) 1(5,8)>
            1(9,4) = 1*4
            0 .. 3 = 0 1 2 3
            1..-1 5 = [1 0 -1] 5
            c4 .. d4 = 60 61 62
            c4'maj = 60, 64, 67
            a'min7 = 69, 72, 76, 79
            c4'maj'ii = 67, 72, 76
            c4'maj'5 = 60, 64, 67, 72, 76
            c4'maj'o = 48, 55, 64
            cs4 c#4 db4 Df4 bb1 b3 c-1 e cbb4 = 61 61 61 61 34 59 0 64 58
            -1.5 .5 +2 1e2 = -3%2 1%2 2 100
            1?0 2?1 = 1 ~
            """)
    void meansTheSame(String text, String spelledOut) {
        assertThat(heard(text)).isNotEmpty().isEqualTo(heard(spelledOut));
    }

    @Test
    void chancesAreFairAndIndependent() {
        Span bars = new Span(Ratio.ZERO, Ratio.of(1000));
        assertThat(Patterns.of("1*4?0.25").query(bars)).hasSizeBetween(2900, 3100);
        assertThat(Patterns.of("1 | ~ | ~ | ~").query(bars)).hasSizeBetween(200, 300);
        for (String pair : List.of("1? 1?", "1!2?", "[1|~] [1|~]")) {
            var perBar = Patterns.of(pair).query(bars).stream()
                    .collect(Collectors.groupingBy(hap -> hap.part().begin().floor(), Collectors.counting()));
            assertThat(perBar.values().stream().filter(n -> n == 1)).as(pair).hasSizeBetween(440, 560);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", quoteCharacter = '"', textBlock = """
            c4 [e4 g4 = 3 = never closed
            c4 e4] = 5 = closes nothing
            [c4 e4> = 6 = Expected ]
            c4* = 3 = the pattern ends
            c4*fast = 2 = must be a number
            c4 $ = 3 = Expected a note
            _ c4 = 0 = needs a step before it
            c4 . . e4 = 5 = both sides
            c4(3) = 2 = Expected pulses, steps
            c4'mja = 3 = no chord called
            c4@0 = 2 = above 0
            c4?2 = 2 = from 0 to 1
            c4!1.5 = 2 = whole number
            x .. 3 = 2 = must be a number
            1 '2 kHz = 2 = never closed
            1 1e999 = 2 = finite
            1%0 = 0 = by zero
            """)
    void pointsAtTheFault(String text, int column, String problem) {
        assertThatThrownBy(() -> Patterns.of(text))
                .hasMessageContaining(problem)
                .hasMessageEndingWith("\n  " + text + "\n  " + " ".repeat(column) + "^");
    }

    @Test
    void showsOnlyTheFaultyPartOfLongText() {
        assertThatThrownBy(() -> Patterns.of("c4\n\te4 $\ng4")).hasMessageEndingWith("\n   e4 $\n      ^");
        assertThatThrownBy(() -> Patterns.of("c4 ".repeat(500) + "$" + " c4".repeat(500)))
                .satisfies(e -> {
                    List<String> lines = e.getMessage().lines().toList();
                    assertThat(lines.get(1)).hasSizeLessThan(140);
                    assertThat(lines.get(1).charAt(lines.get(2).indexOf('^'))).isEqualTo('$');
                });
    }

    @Test
    void anyTextGivesAPatternOrAParseError() {
        String[] tokens =
                "c4;e;x;0;1;2;3;8;-1;.5;1e9;3%2;maj;i; ; ; ; ;[;];<;>;{;};%;(;);(3,8);[1 2];<2 3>;{1 2}%3;,;|;*;/;@;!;?;_;.;..;~;-;';\n;\0;é;\uD83C;🎵;99999999999999999999"
                        .split(";", -1);
        Random random = new Random(3);
        int parsed = 0;
        for (int i = 0; i < 20_000; i++) {
            String text = random.ints(1 + random.nextInt(10), 0, tokens.length)
                    .mapToObj(n -> tokens[n])
                    .collect(Collectors.joining());
            try {
                Pattern pattern = MemoryCap.within(() -> Patterns.of(text));
                parsed++;
                assertThat(Patterns.of(Edn.read(pattern.toString(), "the pattern")))
                        .isEqualTo(pattern);
                pattern.query(Span.bar(1));
            } catch (NotationException e) {
                assertThat(e).hasMessageEndingWith("^");
            } catch (RuntimeException e) {
                throw new AssertionError("On " + text, e);
            }
        }
        assertThat(parsed).isGreaterThan(1000);
    }
}
