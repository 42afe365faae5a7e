package twiddle.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class HandoverTest {
    private static final int FRAMES = 3_000_000;

    @Test
    void anOfferForAFrameThatIsClaimedIsNeverSeen() {
        Handover<String> handover = new Handover<>("first");
        handover.claim(64);
        assertThat(handover.offer("late", 63)).isFalse();
        assertThat(handover.claim(64)).isEqualTo("first");
        assertThat(handover.offer("in time", 128)).isTrue();
        assertThat(handover.offer("late", 127)).isFalse();
        assertThat(handover.claim(64)).isEqualTo("in time");
    }

    /** Each value is the frame it must be in force by, and is offered so late that many offers lose the race. */
    @Test
    void underStressEveryOfferIsInForceInTimeOrNeverSeen() {
        Handover<Integer> handover = new Handover<>(0);
        int[] seen = new int[FRAMES];
        CompletableFuture<Void> audio = CompletableFuture.runAsync(() -> {
            for (int frame = 0; frame < FRAMES; frame++) seen[frame] = handover.claim(1);
        });
        BitSet accepted = new BitSet();
        accepted.set(0);
        for (int frame = 0; !audio.isDone() || frame == 0; ) {
            frame = Math.max(frame + 1, (int) handover.claimed() + frame % 8);
            if (frame < 2 * FRAMES && handover.offer(frame, frame)) accepted.set(frame);
        }
        audio.join();
        int wrong = 0;
        for (int frame = 0, due = 0; frame < FRAMES; frame++) {
            if (accepted.get(frame)) due = frame;
            if (!accepted.get(seen[frame]) || seen[frame] < due || (frame > 0 && seen[frame] < seen[frame - 1]))
                wrong++;
        }
        assertThat(wrong).isZero();
        assertThat(accepted.cardinality()).isGreaterThan(1);
    }
}
