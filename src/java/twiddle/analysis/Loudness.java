package twiddle.analysis;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Integrated loudness by ITU-R BS.1770: K-weighted power in blocks of 400 ms that overlap by 300, gated twice. */
final class Loudness implements FeatureMeter {
    private static final double OFFSET = -0.691;
    private static final double ABSOLUTE_GATE = StrictMath.pow(10, (-70 - OFFSET) / 10);
    private static final double RELATIVE_GATE = 0.1;
    private static final int HOPS_IN_BLOCK = 4;
    private static final double SURROUND = 1.41;

    private final Biquad[] shelves;
    private final Biquad[] highPasses;
    private final double[] sums;
    private final int hop;
    private final DoubleStream.Builder powers = DoubleStream.builder();
    private int filled;

    Loudness(int rate, int channels) {
        shelves = IntStream.range(0, channels).mapToObj(_ -> shelf(rate)).toArray(Biquad[]::new);
        highPasses = IntStream.range(0, channels).mapToObj(_ -> highPass(rate)).toArray(Biquad[]::new);
        sums = new double[channels];
        hop = Math.max(1, Math.round(rate / 10f));
    }

    /** The standard lists coefficients for 48 kHz only. These analogue figures give those, and serve any rate. */
    private static Biquad shelf(int rate) {
        double k = StrictMath.tan(Math.PI * Math.min(1681.974450955533 / rate, 0.49));
        double q = 0.7071752369554196;
        double high = StrictMath.pow(10, 3.999843853973347 / 20);
        double band = StrictMath.pow(high, 0.4996667741545416) * k / q;
        double a0 = 1 + k / q + k * k;
        return new Biquad((high + band + k * k) / a0, 2 * (k * k - high) / a0, (high - band + k * k) / a0, k, q);
    }

    private static Biquad highPass(int rate) {
        return new Biquad(1, -2, 1, StrictMath.tan(Math.PI * 38.13547087602444 / rate), 0.5003270373238773);
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        for (int at = offset, end = offset + frames; at < end; ) {
            int count = Math.min(end - at, hop - filled);
            for (int c = 0; c < sums.length; c++) {
                for (int i = at; i < at + count; i++) {
                    double weighted = highPasses[c].next(shelves[c].next(samples[c][i]));
                    sums[c] += weighted * weighted;
                }
            }
            at += count;
            filled += count;
            if (filled == hop) endHop();
        }
    }

    private void endHop() {
        double sum = 0;
        for (int c = 0; c < sums.length; c++) sum += weight(c) * sums[c];
        powers.add(sum / hop);
        Arrays.fill(sums, 0);
        filled = 0;
    }

    /** In WAV's order, for quadraphonic, 5.0, 5.1 and 7.1. */
    private double weight(int channel) {
        return switch (sums.length) {
            case 4, 5 -> channel >= sums.length - 2 ? SURROUND : 1;
            case 6, 8 -> channel == 3 ? 0 : channel >= sums.length - 2 ? SURROUND : 1;
            default -> 1;
        };
    }

    @Override
    public void report(ObjDoubleConsumer<String> out) {
        double[] hops = powers.build().toArray();
        double[] blocks = IntStream.rangeClosed(0, hops.length - HOPS_IN_BLOCK)
                .mapToDouble(i -> Arrays.stream(hops, i, i + HOPS_IN_BLOCK).sum() / HOPS_IN_BLOCK)
                .filter(power -> power > ABSOLUTE_GATE)
                .toArray();
        double gate = RELATIVE_GATE * Arrays.stream(blocks).average().orElse(0);
        double mean =
                Arrays.stream(blocks).filter(power -> power > gate).average().orElse(Double.NaN);
        out.accept("loudness", OFFSET + 10 * StrictMath.log10(mean));
    }

    private static final class Biquad {
        /** Far below hearing, it keeps a decaying state from becoming denormal and slow. */
        private static final double HUM = 1e-30;

        private final double b0;
        private final double b1;
        private final double b2;
        private final double a1;
        private final double a2;
        private double first;
        private double second;

        Biquad(double b0, double b1, double b2, double k, double q) {
            this.b0 = b0;
            this.b1 = b1;
            this.b2 = b2;
            double a0 = 1 + k / q + k * k;
            a1 = 2 * (k * k - 1) / a0;
            a2 = (1 - k / q + k * k) / a0;
        }

        double next(double in) {
            double out = b0 * in + first;
            first = b1 * in - a1 * out + second;
            second = b2 * in - a2 * out + HUM;
            return out;
        }
    }
}
