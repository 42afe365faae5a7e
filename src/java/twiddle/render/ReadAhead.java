package twiddle.render;

/** Decodes the next piece of an input while the plugins work on the last. */
final class ReadAhead implements Inputs.Input {
    private final Inputs.Input source;
    private final Background background = new Background();
    private float[][] piece;
    private float[][] next;
    private int start;
    private int end;
    private int nextEnd;

    private ReadAhead(Inputs.Input source) {
        this.source = source;
        piece = new float[source.channels()][Background.PIECE];
        next = new float[source.channels()][Background.PIECE];
        background.start(this::fillNext);
    }

    /** The input itself if little of it is wanted, or it needs no decoding. */
    static Inputs.Input of(Inputs.Input source, long wanted) {
        boolean pays = source.isStreamed() && Math.min(wanted, source.frames()) > 4 * Background.PIECE;
        return pays ? new ReadAhead(source) : source;
    }

    private void fillNext() {
        nextEnd = source.read(next, 0, Background.PIECE);
    }

    @Override
    public int sampleRate() {
        return source.sampleRate();
    }

    @Override
    public int channels() {
        return piece.length;
    }

    @Override
    public long frames() {
        return source.frames();
    }

    @Override
    public int read(float[][] into, int offset, int frames) {
        int done = 0;
        while (done < frames && (start < end || advance())) {
            int count = Math.min(frames - done, end - start);
            for (int c = 0; c < piece.length; c++) System.arraycopy(piece[c], start, into[c], offset + done, count);
            start += count;
            done += count;
        }
        return done;
    }

    private boolean advance() {
        background.await();
        if (nextEnd == 0) return false;
        float[][] used = piece;
        piece = next;
        next = used;
        start = 0;
        end = nextEnd;
        background.start(this::fillNext);
        return true;
    }

    @Override
    public void close() {
        background.awaitQuietly();
        source.close();
    }
}
