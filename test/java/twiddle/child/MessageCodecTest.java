package twiddle.child;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import twiddle.base.TwiddleException;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Ratio;

class MessageCodecTest {
    sealed interface Message {}

    record Empty() implements Message {}

    record Full(
            int number, String text, TimeUnit unit, Optional<Path> file, Map<Integer, List<Double>> values, Object data)
            implements Message {}

    private final MessageCodec<Message> codec = new MessageCodec<>(Message.class);
    private final Message message = new Full(
            -7,
            "é",
            TimeUnit.DAYS,
            Optional.of(Path.of("a/b")),
            Map.of(1, List.of(0.5)),
            Plain.map("a", List.of(1L, Ratio.of(1, 3), new Norm(0.5), Set.of("x"))));

    @Test
    void aMessageComesBackEqual() {
        assertThat(codec.fromBytes(codec.toBytes(message))).isEqualTo(message);
        assertThat(codec.fromBytes(codec.toBytes(new Empty()))).isEqualTo(new Empty());
    }

    @Test
    void damagedBytesGiveAMessageOrAClearError() {
        Random random = new Random(5);
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            byte[] bytes = codec.toBytes(message);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                assertThat(codec.fromBytes(bytes)).isNotNull();
            } catch (TwiddleException _) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 4999);
    }
}
