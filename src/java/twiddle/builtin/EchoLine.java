package twiddle.builtin;

/** The latest samples of a signal. */
final class EchoLine {
    /** Far below hearing. What is left to die away would become denormal numbers, which are slow. */
    private static final float FAINT = 1e-15f;

    private final float[] samples;
    private int next;

    EchoLine(double frames) {
        samples = new float[2 * Integer.highestOneBit((int) frames + 2)];
    }

    static double flushed(double value) {
        return Math.abs(value) < FAINT ? 0 : value;
    }

    /** Of a one-pole filter, for each sample. */
    static double coefficient(double hertz, double rate) {
        return 1 - Math.exp(-2 * Math.PI * hertz / rate);
    }

    void write(double sample) {
        samples[next] = (float) flushed(sample);
        next = (next + 1) & (samples.length - 1);
    }

    /** What was written so many writes ago, from 1. */
    float read(int frames) {
        return samples[(next - frames) & (samples.length - 1)];
    }

    double readBetween(double frames) {
        int whole = (int) frames;
        float nearer = read(whole);
        return nearer + (read(whole + 1) - nearer) * (frames - whole);
    }
}
