package twiddle.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import twiddle.data.Ratio;

class TimelineTest {
    @Property(seed = "1", tries = 2000)
    void afterTenHoursEveryStepIsOnTheNearestFrame(
            @ForAll @IntRange(min = 2000, max = 99_900) int hundredthsOfBpm,
            @ForAll @IntRange(min = 8000, max = 192_000) int rate,
            @ForAll @IntRange(min = 1, max = 200) int division) {
        Timeline timeline = new Timeline(rate, hundredthsOfBpm / 100.0, Meter.COMMON);
        Ratio bar = Ratio.of(600L * hundredthsOfBpm / 400).plus(Ratio.of(1, division));
        Ratio exact = bar.times(Ratio.of(24_000L * rate, hundredthsOfBpm));
        assertThat(exact.doubleValue() / rate).isGreaterThan(35_900);
        assertThat(Ratio.of(timeline.frameAt(bar.doubleValue())).minus(exact).doubleValue())
                .isBetween(-0.5, 0.5001);
    }

    @Test
    void aRampIsContinuousAndTakesAsLongAsItsIntegral() {
        Timeline timeline = new Timeline(48_000, 120, Meter.COMMON).withTempo(1, 60, 4);
        double seconds = 2;
        int slices = 100_000;
        for (int i = 0; i < slices; i++) seconds += 4.0 / slices * 240 / (120 - 60 * (i + 0.5) / slices);
        assertThat(timeline.frameAt(1)).isEqualTo(96_000);
        assertThat(timeline.frameAt(5)).isEqualTo(Math.round(seconds * 48_000));
        assertThat(timeline.frameAt(6) - timeline.frameAt(5)).isEqualTo(192_000);
        assertThat(timeline.barAt(timeline.frameAt(3.3))).isCloseTo(3.3, within(1e-5));
    }

    @Test
    void tempoAndMeterChangesLeaveEachOtherInPlace() {
        Timeline start = new Timeline(48_000, 120, Meter.COMMON);
        Timeline one = start.withMeter(2, new Meter(7, 8)).withTempo(1, 200, 3);
        Timeline other = start.withTempo(1, 200, 3).withMeter(2, new Meter(7, 8));
        assertThat(one.frameAt(9)).isEqualTo(other.frameAt(9));
        assertThat(one.frameAt(9) - one.frameAt(8)).isEqualTo(50_400);
        assertThat(one.quarterAt(4)).isEqualTo(15);
        assertThat(one.since(one.frameAt(3)).frameAt(9)).isEqualTo(one.frameAt(9));
    }
}
