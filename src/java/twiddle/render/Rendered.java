package twiddle.render;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;

/**
 * What a render made. Peak and RMS are linear, over all channels, before any clipping.
 *
 * @param latency frames that were cut from the start to compensate for the plugins' latency
 */
public record Rendered(
        long frames,
        int sampleRate,
        int channels,
        double peak,
        double rms,
        Optional<Path> out,
        int latency,
        long clipped,
        List<String> warnings,
        Map<Key, @Nullable Object> features,
        Optional<float[][]> samples)
        implements Data {
    /** -120 dB. */
    public static final double SILENCE = 1e-6;

    public boolean isSilent() {
        return peak <= SILENCE;
    }

    public Rendered withWarning(String warning) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Rendered(frames, sampleRate, channels, peak, rms, out, latency, clipped, all, features, samples);
    }

    @Override
    public Object data() {
        return Plain.map(
                "frames",
                frames,
                "sample-rate",
                sampleRate,
                "channels",
                channels,
                "peak",
                peak,
                "rms",
                rms,
                "out",
                out.orElse(null),
                "latency",
                latency,
                "clipped",
                clipped == 0 ? null : clipped,
                "warnings",
                warnings.isEmpty() ? null : warnings,
                "features",
                features.isEmpty() ? null : features,
                "samples",
                samples.orElse(null));
    }
}
