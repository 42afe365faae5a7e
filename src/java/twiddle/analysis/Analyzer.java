package twiddle.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;

/** Measures the features of one sound as it streams by. The result does not depend on how it is cut into blocks. */
public final class Analyzer implements SoundSink {
    private final Features features;
    private final List<FeatureMeter> gauges = new ArrayList<>();
    private final Clip clip = new Clip(Features.MAX_FUNCTION_SAMPLES);
    private final RmsAndPeak levels = new RmsAndPeak();

    public Analyzer(Features features) {
        this.features = features;
    }

    @Override
    public void begin(int rate, int channels) {
        levels.begin(rate, channels);
        clip.begin(rate, channels);
        if (features.has("loudness")) gauges.add(new Loudness(rate, channels));
        if (features.has("centroid") || features.has("rolloff") || features.has("flatness")) {
            gauges.add(new SpectralShape(rate, channels, features.has("flatness")));
        }
        if (features.has("mfcc")) gauges.add(new Cepstrum(rate, channels));
        if (features.has("pitch")) gauges.add(new Pitch(rate, channels));
        for (String column : features.columns()) {
            features.target(column).ifPresent(target -> gauges.add(new Distance(column, target, rate, channels)));
        }
    }

    @Override
    public void write(float[][] samples, int offset, int count) {
        levels.write(samples, offset, count);
        for (int i = 0; i < gauges.size(); i++) gauges.get(i).write(samples, offset, count);
        if (features.hasFunctions()) clip.write(samples, offset, count);
    }

    public long frames() {
        return levels.frames();
    }

    /** Linear, over all channels. It is measured whatever the features. */
    public double peak() {
        return levels.peak();
    }

    /** Linear, over all channels. It is measured whatever the features. */
    public double rms() {
        return levels.rms();
    }

    /** The values by column, with null for one that the sound does not have. Call it once. */
    public Map<Key, @Nullable Object> finish() {
        Map<String, Double> measured = new LinkedHashMap<>(Map.of("rms", rms(), "peak", peak()));
        for (FeatureMeter gauge : gauges) gauge.report(measured::put);
        Map<Key, @Nullable Object> values = new LinkedHashMap<>();
        for (String column : features.columns()) {
            double value = measured.getOrDefault(column, Double.NaN);
            values.put(new Key(column), Double.isFinite(value) ? value : null);
        }
        if (features.hasFunctions()) values.putAll(features.applyFunctions(clip));
        return values;
    }
}
