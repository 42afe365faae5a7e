package twiddle.processor;

import java.util.Set;

/**
 * How a plugin is to run. Main buses are always active; {@link Plugin#layout} tells what the plugin agreed to.
 *
 * @param channels the width to ask for on the main buses; 0 takes the plugin's default
 * @param auxInputs indexes of the other input buses to activate
 * @param doublePrecision process in 64 bits if the plugin can; blocks hold floats either way
 */
public record Setup(
        double sampleRate,
        int maxBlock,
        boolean offline,
        boolean doublePrecision,
        int channels,
        Set<Integer> auxInputs,
        Set<Integer> auxOutputs) {
    /** Offline, the frames worth making at once: few enough for a node's buffers to stay in a near cache. */
    private static final int STRETCH = 4096;

    public Setup {
        auxInputs = Set.copyOf(auxInputs);
        auxOutputs = Set.copyOf(auxOutputs);
    }

    /** Main buses only, as the plugin likes them. */
    public static Setup of(double sampleRate, int maxBlock, boolean offline) {
        return new Setup(sampleRate, maxBlock, offline, false, 0, Set.of(), Set.of());
    }

    /** The length of the buffers in which blocks lie. Offline they hold several blocks in a row. */
    public int maxFrames() {
        return offline ? Math.max(1, STRETCH / maxBlock) * maxBlock : maxBlock;
    }
}
