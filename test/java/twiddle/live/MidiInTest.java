package twiddle.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twiddle.device.MidiBuffer;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.Layout;
import twiddle.testing.Race;

class MidiInTest {
    private static final int MOVES = 2_000_000;

    private final ControllerLog log = new ControllerLog();
    private final MidiBuffer period = new MidiBuffer();
    private final MidiIn in = new MidiIn();
    private final Event control = new Event();

    private List<Event> emitted() {
        Block block = new Block(new Layout(List.of(), List.of(), false, true, false, 0, 0), 64);
        in.receive(period, 0, 64, 0);
        in.process(block);
        return IntStream.range(0, block.emitted.size())
                .mapToObj(block.emitted::get)
                .toList();
    }

    private void move(long frame) {
        log.add(frame, control.set(Event.CONTROL, 0, (int) (frame % 100), 1));
    }

    @Test
    void sysexPastTheLimitIsDroppedAndSpoilsNoOther() {
        for (int i = 0; i <= MidiIn.MAX_SYSEX_MESSAGES; i++) period.add(0, new byte[] {-16, (byte) i, -9}, 3);
        List<Integer> kept =
                IntStream.range(0, MidiIn.MAX_SYSEX_MESSAGES).boxed().toList();
        for (int round = 0; round < 2; round++)
            assertThat(emitted()).extracting(event -> (int) event.bytes[1]).isEqualTo(kept);
    }

    @Test
    void eventsPastABlocksLimitAreDropped() {
        for (int i = 0; i <= Events.CAPACITY; i++) period.add(0, new byte[] {(byte) 0xB0, 1, 1}, 3);
        assertThat(emitted()).hasSize(Events.CAPACITY);
    }

    @Test
    void aReaderThatFallsBehindGetsTheLatestMoves() {
        for (int frame = 0; frame <= ControllerLog.MAX_WAITING; frame++) move(frame);
        List<ControllerLog.Move> moves = log.take();
        assertThat(moves).hasSize(ControllerLog.MAX_WAITING);
        assertThat(moves.getFirst().frame()).isOne();
    }

    @Test
    void aReaderThatIsOvertakenGetsNoMoveTwiceOrOutOfOrder() {
        AtomicLong latest = new AtomicLong(-1);
        Random random = new Random(9);
        try (Race reader = new Race(() -> {
            for (ControllerLog.Move move : log.take()) {
                long before = latest.getAndSet(move.frame());
                if (move.frame() <= before || move.event().number != move.frame() % 100)
                    throw new AssertionError("Move " + move.frame() + " came after " + before);
            }
        })) {
            for (int frame = 0; frame < MOVES; frame++) {
                move(frame);
                if (random.nextInt(50_000) == 0) LockSupport.parkNanos(1);
            }
            reader.await(() -> latest.get() == MOVES - 1);
        }
    }
}
