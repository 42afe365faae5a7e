package twiddle.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.media.AudioReader;

/** A file that sounds are compared with. Its mel spectrogram is made once for each sample rate. */
final class ComparisonSound {
    @Limit("Seconds of a sound that a distance is measured to")
    static final int MAX_SECONDS = 600;

    static final int BANDS = 64;

    private final Path file;
    private final Map<Integer, List<double[]>> byRate = new ConcurrentHashMap<>();

    ComparisonSound(Path file) {
        this.file = file;
    }

    Path file() {
        return file;
    }

    /** Each frame's bands, in dB. */
    List<double[]> frames(int rate) {
        return byRate.computeIfAbsent(rate, this::analyse);
    }

    private List<double[]> analyse(int rate) {
        List<double[]> frames = new ArrayList<>();
        MelBands bands = new MelBands(rate, BANDS);
        Spectra spectra;
        try (AudioReader reader = AudioReader.open(file)) {
            if (reader.frames() > (long) MAX_SECONDS * reader.sampleRate()) {
                throw new TwiddleException(
                        file + " is longer than the limit of " + MAX_SECONDS + " seconds for a target. Cut it down.");
            }
            spectra = new Spectra(reader.channels(), power -> frames.add(bands.decibels(power)));
        }
        RepeatableSound.of(file, rate).play(spectra);
        spectra.finish();
        return frames;
    }
}
