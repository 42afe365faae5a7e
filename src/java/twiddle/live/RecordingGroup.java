package twiddle.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.engine.BlockClock;
import twiddle.engine.Clock;
import twiddle.engine.Node;
import twiddle.media.Recording;

/** Some recordings that start and end together: the master, and any stems, lined up whatever their latency. */
public final class RecordingGroup {
    /** One file, and where in the patch it listens. */
    public static final class Tap {
        private record Point(@Nullable Node node, int delay) {}

        private final Recording file;
        private final boolean master;
        private volatile Point point = new Point(null, 0);

        public Tap(Recording file, boolean master) {
            this.file = file;
            this.master = master;
        }

        public Recording file() {
            return file;
        }

        /** A stem with no node records silence. {@code delay} is the latency up to that point. */
        public void listenTo(@Nullable Node node, int delay) {
            point = new Point(node, delay);
        }
    }

    private final Tap[] taps;
    private final double fromBar;
    private final double toBar;
    private final float[][] silence;
    private long start = Long.MIN_VALUE;
    private volatile boolean over;

    /** Between two bars or, with NaN for the first and infinity for the second, from now on. */
    public RecordingGroup(List<Tap> taps, double fromBar, double toBar, int maxBlock) {
        this.taps = taps.toArray(Tap[]::new);
        this.fromBar = fromBar;
        this.toBar = toBar;
        silence = new float[2][maxBlock];
    }

    public boolean isOver() {
        return over;
    }

    /** After the engine has run a block from {@code frame}, which is at {@code offset} in the master's buffers. */
    void record(BlockClock clock, long frame, int frames, float[][] master, int offset) {
        boolean timed = !Double.isNaN(fromBar);
        if (start == Long.MIN_VALUE || start >= frame) start = timed ? clock.frameAt(fromBar) : Math.max(start, frame);
        long end = timed ? clock.frameAt(toBar) : Clock.STOPPED;
        boolean allOver = true;
        for (Tap tap : taps) {
            Tap.Point point = tap.point;
            int first = (int) Math.max(0, Math.min(frames, start + point.delay - frame));
            int last = (int) Math.max(0, Math.min(frames, end + point.delay - frame));
            allOver &= last < frames;
            if (last <= first) continue;
            if (tap.master) tap.file.write(master, offset + first, last - first);
            else tap.file.write(point.node == null ? silence : point.node.output(), first, last - first);
        }
        if (allOver) over = true;
    }
}
