package twiddle.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.testing.Eventually;
import twiddle.testing.Program;

class DriverTest {
    private final Probe probe = new Probe();
    private volatile Object garbage;

    @Test
    void theSilentClockNeverRunsAheadOfRealTimeAndAllocatesNothing() {
        long start = System.nanoTime();
        try (Driver driver = Driver.open("silent", probe)) {
            probe.awaitMoreFrames(48_000);
            assertThat((probe.frames.get() - 256) / 48_000.0).isLessThan((System.nanoTime() - start) / 1e9);
            assertThat(probe.prepared).containsExactly("48000/256");
            assertThat(driver.stats().callbacks()).isGreaterThan(180);
            assertThat(driver.stats().allocatedBytes()).isZero();
        }
    }

    @Test
    void aClosedDriverCallsNothingMore() {
        Driver driver = Driver.open("silent", probe);
        probe.awaitMoreFrames(1);
        driver.close();
        long frames = probe.frames.get();
        LockSupport.parkNanos(50_000_000);
        assertThat(probe.frames).hasValue(frames);
        assertThatThrownBy(driver::midiPorts).hasMessageContaining("closed");
    }

    @Test
    void aSlowOrAllocatingCallbackShowsInTheStats() {
        probe.inEachPeriod = () -> {
            garbage = new byte[1000];
            LockSupport.parkNanos(30_000_000);
        };
        try (Driver driver = Driver.open("silent", probe)) {
            Eventually.holds("overruns are counted", () -> driver.stats().overruns() >= 3);
            Stats stats = driver.stats();
            assertThat(stats.longestNanos()).isGreaterThan(20_000_000);
            assertThat(stats.allocatedBytes()).isGreaterThanOrEqualTo(3000);
            assertThat(stats.xruns()).isPositive();
            assertThat(stats.load()).isPositive();
            assertThat(garbage).isNotNull();
        }
    }

    @Test
    void aLateWakeUpIsNotBlamedOnTheCallback() {
        CallbackTimer timer = new CallbackTimer();
        timer.begin(System.nanoTime(), 1);
        timer.end();
        LockSupport.parkNanos(2_000_000);
        timer.begin(System.nanoTime(), 1_000);
        assertThat(timer.stats().lateWakeups()).isOne();
    }

    @Test
    void aClientThatThrowsIsReportedOnceAndCalledAgain() {
        List<String> notices = new CopyOnWriteArrayList<>();
        probe.inEachPeriod = () -> {
            throw new IllegalStateException("broken");
        };
        try (var _ = Notices.listen(notices::add);
                var _ = Driver.open("silent", probe)) {
            Eventually.holds("it is reported", () -> notices.toString().contains("broken"));
            probe.awaitMoreFrames(10_000);
            assertThat(notices).filteredOn(notice -> notice.contains("broken")).hasSize(1);
        }
    }

    @Test
    void anUnknownDeviceListsTheRealOnes() {
        assertThatThrownBy(() -> Driver.open("pulse", probe))
                .hasMessage("The device must be jack, system or silent, but is \"pulse\".");
    }

    @Test
    void withNoSoundAtAllItFallsBackQuietlyAndWarnsOnceOfTheCollector() {
        ProcessBuilder child = ChildJvm.command(OpensTwice.class, List.of(), List.of());
        child.environment().put("JACK_DEFAULT_SERVER", "twiddle-test-none");
        child.environment().put("ALSA_CONFIG_PATH", "/dev/null");
        Program.Result result = Program.run(child);
        assertThat(result.out()).isEqualTo("silent\nsilent\n");
        assertThat(result.err().lines()).singleElement().asString().contains("not on ZGC");
    }

    static final class OpensTwice {
        private OpensTwice() {}

        static void main() {
            for (int i = 0; i < 2; i++) {
                try (Driver driver = Driver.open(null, Client.SILENCE)) {
                    System.out.println(driver.name());
                }
            }
        }
    }
}
