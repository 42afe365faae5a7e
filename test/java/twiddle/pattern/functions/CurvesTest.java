package twiddle.pattern.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Ratio;
import twiddle.pattern.Curve;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;
import twiddle.pattern.Span;
import twiddle.pattern.Target;

class CurvesTest {
    private static final Key SYNTH = new Key("synth");

    private static Pattern read(String form) {
        return Patterns.of(Edn.read(form, "the test"));
    }

    private static double at(Pattern pattern, double bar) {
        Ratio time = Ratio.from(bar, "bar");
        return HapValues.numberAt(
                pattern.query(new Span(time, time.plus(Ratio.ONE))).getFirst().value(), bar, "value");
    }

    @Test
    void aRampStartsAtItsAnchorAndThenHolds() {
        Pattern ramp = read("(ramp 100 200 4)").anchoredAt(Ratio.of(10));
        assertThat(Stream.of(9, 10, 11, 14, 1000).map(bar -> at(ramp, bar)))
                .containsExactly(100.0, 100.0, 125.0, 200.0, 200.0);
        assertThat(at(read("(fast 2 (ramp 0 8 4))").anchoredAt(Ratio.of(10)), 11))
                .isEqualTo(4);
        assertThat(at(read("(shift 1 (ramp 0 8 4))").anchoredAt(Ratio.of(10)), 12))
                .isEqualTo(2);
    }

    @Test
    void anchoringAgainReplacesTheAnchorAndLeavesOtherPatternsAlone() {
        Pattern ramp = read("(every 2 (stack (it) (ramp 0 1 4)) (sine))");
        Pattern anchored = ramp.anchoredAt(Ratio.of(3));
        assertThat(ramp.anchoredAt(Ratio.ONE).anchoredAt(Ratio.of(3)))
                .isEqualTo(anchored)
                .isNotEqualTo(ramp);
        assertThat(read(anchored.toString())).isEqualTo(anchored);
        assertThat(read("(sine)").anchoredAt(Ratio.ONE)).isEqualTo(read("(sine)"));
    }

    @Test
    void aSawDoesNotWrapEarlyOrLateAfterTenHours() {
        for (Hap hap : read("(fast 7/3 (saw))").query(new Span(Ratio.of(18_000), Ratio.of(18_030)))) {
            Curve curve = (Curve) hap.value();
            assertThat(curve.at(hap.part().begin().doubleValue())).isCloseTo(0, within(1e-9));
            assertThat(curve.at(hap.part().end().doubleValue())).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void readingACurveAllocatesNothing() {
        Curve[] curves = read("(rev (slow 3 (stack (sine) (tri) (saw) (noise) (drift) (gate \"1 0.5\" (square)))))")
                .query(Span.bar(0))
                .stream()
                .map(Hap::value)
                .toArray(Curve[]::new);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int reads = 100_000;
        double sum = 0;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < reads; i++) sum += curves[i % curves.length].at((double) i / reads);
        // Linking the calls allocates a little, once.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(reads);
        assertThat(sum).isPositive();
    }

    @Test
    void anExpressionFollowsItsSignalThroughTheNote() {
        Hap note = read("(slow 2 (express :tuning (envelope [0 0 1/4 2 1 -1]) 60))")
                .query(Span.bar(0))
                .getFirst();
        Object tuning = note.controls().expressions().get(new Key("tuning"));
        assertThat(Stream.of(0.0, 0.25, 0.5, 1.0, 2.0).map(bar -> HapValues.numberAt(tuning, bar, "tuning")))
                .containsExactly(0.0, 1.0, 2.0, 1.0, -1.0);
    }

    @Test
    void capturedStepsLoopAndWrapTheirLastValue() {
        Pattern steps = Patterns.steps(
                List.of(Ratio.of(1, 2), Ratio.ONE, Ratio.ONE), List.of(new Norm(0.5), 7, "2 kHz"), Ratio.of(2));
        assertThat(steps.query(new Span(Ratio.ZERO, Ratio.of(3))).stream()
                        .map(hap -> hap.part().begin() + " " + hap.value()))
                .containsExactly("0 2 kHz", "1/2 (norm 0.5)", "1 2 kHz", "5/2 (norm 0.5)");
        assertThat(read(steps.toString())).isEqualTo(steps);
    }

    @Test
    void controllersReachTheEngineNormalized() {
        Pattern both = Patterns.call(
                "stack", List.of(Patterns.control(SYNTH, 1, "0 127"), Patterns.control(SYNTH, Target.Control.BEND, 0)));
        assertThat(both.query(Span.bar(0)).stream().map(Hap::value))
                .containsExactly(new Norm(0), new Norm(0.5), new Norm(1));
        assertThat(both.targets()).containsExactly(new Target.Control(SYNTH, 1), new Target.Control(SYNTH, 129));
    }
}
