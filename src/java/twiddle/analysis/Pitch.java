package twiddle.analysis;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjDoubleConsumer;
import org.jtransforms.fft.DoubleFFT_1D;

/** The fundamental by the YIN method, in each frame's loudest channel; then the median, weighted by energy. */
final class Pitch implements FeatureMeter {
    private static final int LOWEST_HZ = 25;

    /** A frame is pitched where its normalized difference dips below this. */
    private static final double THRESHOLD = 0.15;

    private static final Map<Integer, DoubleFFT_1D> TRANSFORMS = new ConcurrentHashMap<>();

    private final int rate;
    private final int half;
    private final Framer framer;
    private final DoubleFFT_1D fft;
    private final double[] whole;
    private final double[] head;
    private final double[] difference;

    /** By cent, so that memory does not grow with length: the energy, and the energy times the frequency. */
    private final TreeMap<Long, double[]> votes = new TreeMap<>();

    Pitch(int rate, int channels) {
        this.rate = rate;
        half = 2 * Integer.highestOneBit(Math.max(rate / LOWEST_HZ, 8));
        framer = new Framer(channels, 2 * half, 0, this::add);
        fft = TRANSFORMS.computeIfAbsent(2 * half, size -> new DoubleFFT_1D(size));
        whole = new double[2 * half];
        head = new double[2 * half];
        difference = new double[half];
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        framer.write(samples, offset, frames);
    }

    private void add(float[][] frame) {
        float[] loudest = frame[0];
        double energy = 0;
        for (float[] channel : frame) {
            double own = 0;
            for (int i = 0; i < half; i++) own += (double) channel[i] * channel[i];
            if (own > energy) loudest = channel;
            energy = Math.max(energy, own);
        }
        if (energy == 0) return;
        differences(loudest, energy);
        double hertz = rate / period(energy);
        if (Double.isNaN(hertz)) return;
        long cent = Math.round(1200 * StrictMath.log(hertz) / StrictMath.log(2));
        double[] vote = votes.computeIfAbsent(cent, _ -> new double[2]);
        vote[0] += energy;
        vote[1] += energy * hertz;
    }

    /** The squared difference between the frame's first half and itself at each lag, by way of their correlation. */
    private void differences(float[] samples, double energy) {
        for (int i = 0; i < whole.length; i++) whole[i] = samples[i];
        System.arraycopy(whole, 0, head, 0, half);
        Arrays.fill(head, half, head.length, 0);
        fft.realForward(whole);
        fft.realForward(head);
        whole[0] *= head[0];
        whole[1] *= head[1];
        for (int k = 2; k < whole.length; k += 2) {
            double real = whole[k] * head[k] + whole[k + 1] * head[k + 1];
            whole[k + 1] = whole[k + 1] * head[k] - whole[k] * head[k + 1];
            whole[k] = real;
        }
        fft.realInverse(whole, true);
        double shifted = energy;
        for (int lag = 0; lag < half; lag++) {
            difference[lag] = energy + shifted - 2 * whole[lag];
            shifted += (double) samples[lag + half] * samples[lag + half] - (double) samples[lag] * samples[lag];
        }
    }

    /** The bottom of the first dip, from a parabola through it and its neighbours. NaN if there is none. */
    private double period(double energy) {
        double sum = difference[1];
        for (int lag = 2; lag < half - 1; lag++) {
            double before = difference[lag - 1];
            double here = difference[lag];
            double after = difference[lag + 1];
            sum += here;
            // A constant differs from itself only by rounding.
            if (here >= before || here > after || sum < 1e-9 * energy * lag) continue;
            double shift = (before - after) / (2 * (before - 2 * here + after));
            if (here - (before - after) * shift / 4 < THRESHOLD * sum / lag) return lag + shift;
        }
        return Double.NaN;
    }

    @Override
    public void report(ObjDoubleConsumer<String> out) {
        framer.finish();
        double left = votes.values().stream().mapToDouble(vote -> vote[0]).sum() / 2;
        for (double[] vote : votes.values()) {
            left -= vote[0];
            if (left > 0) continue;
            out.accept("pitch", vote[1] / vote[0]);
            return;
        }
    }
}
