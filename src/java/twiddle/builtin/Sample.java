package twiddle.builtin;

import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.processor.SampleBank;

/** A sound in memory, or on its way there. */
final class Sample implements SampleBank.Sound {
    /** The two arrays of a mono sound are the same one. */
    @SuppressWarnings("ArrayRecordComponent")
    record Audio(float[] left, float[] right, int rate) {}

    /** Samples of one group other than 0 end one another, as the open and the closed hi-hat do. */
    final int group;

    private final CountDownLatch loaded = new CountDownLatch(1);
    private volatile @Nullable Audio sound;

    Sample(int group) {
        this.group = group;
    }

    /** Null while it loads, and if that failed. */
    @Nullable
    Audio sound() {
        return sound;
    }

    void finish(@Nullable Audio result) {
        sound = result;
        loaded.countDown();
    }

    @Override
    public void await() {
        try {
            loaded.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("Interrupted.", e);
        }
    }
}
