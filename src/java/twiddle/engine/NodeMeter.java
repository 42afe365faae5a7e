package twiddle.engine;

/** The recent level and cost of a live node. The audio thread writes, and any thread reads. */
public final class NodeMeter {
    /** What is older than about this many frames no longer counts. */
    private static final double MEMORY = 32_768;

    private volatile double peak;
    private volatile double nanosPerFrame;

    void add(float blockPeak, long nanos, int frames) {
        double weight = Math.min(1, frames / MEMORY);
        double fallen = peak * (1 - weight) * (1 - weight);
        peak = Math.max(blockPeak, fallen < 1e-6 ? 0 : fallen);
        double before = nanosPerFrame;
        nanosPerFrame = before + ((double) nanos / frames - before) * weight;
    }

    /** Linear. It falls by about 25 dB a second. */
    public double peak() {
        return peak;
    }

    public double nanosPerFrame() {
        return nanosPerFrame;
    }
}
