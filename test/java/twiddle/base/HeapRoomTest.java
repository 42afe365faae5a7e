package twiddle.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import twiddle.testing.Eventually;
import twiddle.testing.Program;

class HeapRoomTest {
    private static final int MEGABYTE = 1 << 20;

    @Test
    void theSoftLimitMakesRoomForDataThatStays() {
        List<String> options = List.of("-XX:-UseSerialGC", "-XX:+UseZGC", "-Xmx512m", "-XX:SoftMaxHeapSize=32m");
        long limit = Long.parseLong(Program.output(ChildJvm.command(Hoarder.class, options, List.of()))
                .strip());
        assertThat(limit).isBetween(2L * 40 * MEGABYTE, 512L * MEGABYTE);
    }

    static final class Hoarder {
        private static final byte[] DATA = new byte[40 * MEGABYTE];

        public static void main(String[] arguments) {
            HeapRoom.keep();
            System.gc();
            Eventually.holds("the limit rises", () -> HeapRoom.option("SoftMaxHeapSize") > DATA.length);
            System.out.println(HeapRoom.option("SoftMaxHeapSize"));
        }
    }
}
