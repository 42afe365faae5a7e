package twiddle.sync;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TickCountTest {
    /** Ticks are 1,000 frames apart, and twiddle is held up with its leader or without it. */
    @ParameterizedTest
    @CsvSource({"1,793,0", "2,428,0", "5,1669,2", "11,1228,3", "6,1005,0", "10,1004,0", "2,1760,1", "0,2000,1"})
    void missedPeriodsCostAsManyTicksAsTheLeaderSent(int periods, int gap, int lost) {
        TickCount count = new TickCount();
        for (int frame = 0; frame <= 5000; frame += 1000) count.add(frame);
        count.beginPeriod(256, 256 * periods);
        assertThat(count.add(5000 + gap) + count.add(6000 + gap)).isEqualTo(lost);
    }
}
