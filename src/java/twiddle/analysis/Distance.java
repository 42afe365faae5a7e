package twiddle.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/** The RMS difference in dB between two mel spectrograms. The shorter sound is taken to go on in silence. */
final class Distance implements FeatureMeter {
    /** What lies further below the target's loudest band counts as silence. */
    private static final double RANGE = 80;

    private final String column;
    private final List<double[]> wanted;
    private final Spectra spectra;
    private final double[] silence = new double[ComparisonSound.BANDS];
    private double squares;
    private int frames;

    Distance(String column, ComparisonSound target, int rate, int channels) {
        this.column = column;
        wanted = target.frames(rate);
        Arrays.fill(
                silence, wanted.stream().flatMapToDouble(Arrays::stream).max().orElseThrow() - RANGE);
        MelBands bands = new MelBands(rate, ComparisonSound.BANDS);
        spectra = new Spectra(channels, power -> add(bands.decibels(power)));
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        spectra.write(samples, offset, count);
    }

    private void add(double[] heard) {
        double[] other = frames < wanted.size() ? wanted.get(frames) : silence;
        for (int band = 0; band < heard.length; band++) {
            double difference = Math.max(heard[band], silence[band]) - Math.max(other[band], silence[band]);
            squares += difference * difference;
        }
        frames++;
    }

    @Override
    public void report(ObjDoubleConsumer<String> out) {
        spectra.finish();
        while (frames < wanted.size()) add(silence);
        out.accept(column, Math.sqrt(squares / frames / ComparisonSound.BANDS));
    }
}
