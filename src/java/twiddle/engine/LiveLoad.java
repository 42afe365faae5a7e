package twiddle.engine;

/** Tells from the work of recent blocks whether a live set is heavy enough to share among threads. Audio thread. */
final class LiveLoad {
    /** Shares of real time. One thread has room for a sudden threefold rise, and two limits keep it from wavering. */
    private static final double HEAVY = 0.3;

    private static final double LIGHT = 0.2;

    /** It follows a rise within a few blocks, though one block that the machine held up is not enough. */
    private static final double RISE = 0.25;

    private static final double FALL = 1.0 / 64;

    private final double framesPerNano;
    private double load;
    private boolean heavy;

    LiveLoad(int rate) {
        framesPerNano = rate / 1e9;
    }

    boolean isHeavy() {
        return heavy;
    }

    void add(long workNanos, int frames) {
        double share = Math.min(1, workNanos * framesPerNano / frames);
        load += (share - load) * (share > load ? RISE : FALL);
        heavy = load > (heavy ? LIGHT : HEAVY);
    }
}
