package twiddle.render;

/** Gathers a render's sound into pieces, and passes each on while the plugins make the next. */
final class WriteBehind implements AutoCloseable {
    /** Where the pieces go, on one thread at a time. */
    interface Target {
        void write(float[][] samples, int offset, int count);
    }

    private final Target target;
    private final Background background = new Background();
    private float[][] piece;
    private float[][] spare;
    private int filled;

    WriteBehind(int channels, Target target) {
        this.target = target;
        piece = new float[channels][Background.PIECE];
        spare = new float[channels][Background.PIECE];
    }

    void write(float[][] samples, int offset, int frames) {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, Background.PIECE - filled);
            for (int c = 0; c < piece.length; c++) System.arraycopy(samples[c], offset + done, piece[c], filled, count);
            filled += count;
            done += count;
            if (filled == Background.PIECE) handOver();
        }
    }

    private void handOver() {
        float[][] full = piece;
        background.start(() -> target.write(full, 0, Background.PIECE));
        piece = spare;
        spare = full;
        filled = 0;
    }

    /** Returns when all has been passed on. */
    void finish() {
        background.await();
        if (filled > 0) target.write(piece, 0, filled);
    }

    @Override
    public void close() {
        background.awaitQuietly();
    }
}
