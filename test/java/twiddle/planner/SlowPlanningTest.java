package twiddle.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.engine.Clock;
import twiddle.engine.Engine;
import twiddle.time.Meter;
import twiddle.time.Timeline;

class SlowPlanningTest {
    private static final int RATE = 48_000;
    private static final long TEN_MINUTES = 600L * RATE;
    private static final Key HEAVY = new Key("heavy");

    private final Engine engine = new Engine(new Clock(new Timeline(RATE, 120, Meter.COMMON), 0, 64), 512, false);
    private final Planner planner = new Planner(engine, failure -> {
        throw new AssertionError(failure.reason());
    });

    /** Takes three times as long to plan as to play, so that each round of catching up is longer than the last. */
    private final Part heavy = (window, _) -> {
        assertThat(engine.plans().claimed()).as("frames gone by").isLessThan(TEN_MINUTES);
        engine.plans().claim(3L * (int) (window.to() - window.from()));
    };

    @Test
    void aPatternThatIsPlannedSlowerThanItPlaysCanBeStopped() {
        planner.swap(Map.of(HEAVY, Optional.of(heavy)), Ratio.ONE);
        engine.plans().claim(5 * RATE);
        planner.advance();
        planner.swap(Map.of(HEAVY, Optional.empty()), Ratio.ZERO);
        for (int i = 0; i < 4; i++) {
            planner.advance();
            engine.process(512);
        }
        long stopped = engine.plans().claimed();
        engine.plans().claim(2 * RATE);
        planner.advance();
        assertThat(engine.plans().claimed()).isEqualTo(stopped + 2 * RATE);
    }
}
