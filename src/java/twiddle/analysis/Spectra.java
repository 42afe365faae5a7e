package twiddle.analysis;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The power spectrum of each frame under a Hann window, averaged over the channels. A full-scale sine reads 1. The
 * first frame is centred on the first sample, so that an attack there counts.
 */
final class Spectra implements SoundSink {
    static final int SIZE = 2048;
    static final int HOP = SIZE / 2;
    static final int BINS = SIZE / 2 + 1;

    private static final DoubleFFT_1D FFT = new DoubleFFT_1D(SIZE);
    private static final double[] WINDOW = IntStream.range(0, SIZE)
            .mapToDouble(i -> (1 - StrictMath.cos(2 * Math.PI * i / SIZE)) * 2 / SIZE)
            .toArray();

    private final Framer framer;
    private final double[] work = new double[SIZE];
    private final double[] power = new double[BINS];

    Spectra(int channels, Consumer<double[]> out) {
        framer = new Framer(channels, SIZE, HOP, frame -> out.accept(transform(frame)));
    }

    private double[] transform(float[][] frame) {
        Arrays.fill(power, 0);
        double share = 1.0 / frame.length;
        for (float[] channel : frame) {
            for (int i = 0; i < SIZE; i++) work[i] = channel[i] * WINDOW[i];
            FFT.realForward(work);
            power[0] += share * work[0] * work[0];
            power[BINS - 1] += share * work[1] * work[1];
            for (int k = 1; k < BINS - 1; k++) {
                power[k] += share * (work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1]);
            }
        }
        return power;
    }

    static double energy(double[] power) {
        double sum = 0;
        for (double bin : power) sum += bin;
        return sum;
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        framer.write(samples, offset, frames);
    }

    void finish() {
        framer.finish();
    }
}
