package twiddle.processor;

/** Asks an open editor which parameter lies under a point. Any thread but the audio thread. */
public interface ParameterFinder {
    /** What {@link #find} gives for a point with no parameter. */
    long NOTHING = -1;

    /** The unsigned ID that the editor gives for each point, or {@link #NOTHING}. */
    long[] find(int[] xs, int[] ys);
}
