package twiddle.osc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OscPacketsTest {
    private static byte[] bundle(long timeTag, byte[] element) {
        return ByteBuffer.allocate(20 + element.length)
                .put("#bundle\0".getBytes(UTF_8))
                .putLong(timeTag)
                .putInt(element.length)
                .put(element)
                .array();
    }

    private static Optional<List<OscPackets.Tagged>> read(byte[] packet) {
        return OscPackets.read(ByteBuffer.wrap(packet));
    }

    @Test
    void readsEveryTypeAsLibloWritesIt() throws Exception {
        byte[] packet = new ProcessBuilder(
                        "oscsend",
                        "-",
                        "/all",
                        "ihfdsScmTFNI",
                        "-1",
                        "5000000000",
                        "0.1",
                        "0.2",
                        "héllo",
                        "sym",
                        "x",
                        "00904060")
                .start()
                .getInputStream()
                .readAllBytes();
        assertThat(read(packet).orElseThrow())
                .containsExactly(new OscPackets.Tagged(
                        OscPackets.NOW,
                        new OscMessage("/all", List.of(-1L, 5_000_000_000L, 0.1, 0.2, "héllo", "sym", true, false))));
    }

    @Test
    void bundlesNestUpToTheLimitAndPassOnTheirTime() {
        byte[] packet = new OscMessage("/a", List.of(1L)).bytes();
        for (int depth = 1; depth < OscPackets.MAX_DEPTH; depth++) packet = bundle(OscPackets.NOW, packet);
        packet = bundle(77, packet);
        assertThat(read(packet).orElseThrow())
                .extracting(OscPackets.Tagged::timeTag)
                .containsExactly(77L);
        assertThat(read(bundle(77, packet))).isEmpty();
    }

    @Test
    void aDamagedPacketIsReadOrRefusedAndNeverThrows() {
        byte[] good =
                bundle(5, bundle(6, new OscMessage("/dirt/play", List.of("s", "bd", "n", 3L, "gain", 0.5)).bytes()));
        Random random = new Random(7);
        int refused = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] bad = Arrays.copyOf(good, round % 4 == 0 ? 1 + random.nextInt(good.length + 8) : good.length);
            for (int i = random.nextInt(3); i >= 0; i--) bad[random.nextInt(bad.length)] = (byte) random.nextInt();
            if (read(bad).isEmpty()) refused++;
        }
        assertThat(refused).isBetween(5000, 19_000);
    }
}
