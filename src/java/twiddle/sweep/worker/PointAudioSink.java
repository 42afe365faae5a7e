package twiddle.sweep.worker;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Clip;
import twiddle.analysis.Features;
import twiddle.base.TwiddleException;
import twiddle.media.AudioWriter;
import twiddle.render.AudioSink;

/** Where a point's sound goes. It writes the file itself, so as to tell a full disk from a failure of the point. */
final class PointAudioSink implements AudioSink, AutoCloseable {
    private final Optional<Path> out;
    private final Optional<Object> bits;
    private final @Nullable Clip clip;
    private final Runnable pulse;
    private @Nullable AudioWriter writer;

    PointAudioSink(Optional<Path> out, Optional<Object> bits, boolean keepsSamples, Runnable pulse) {
        this.out = out;
        this.bits = bits;
        this.pulse = pulse;
        clip = keepsSamples ? new Clip(Features.MAX_FUNCTION_SAMPLES) : null;
    }

    @Override
    public void working() {
        pulse.run();
    }

    @Override
    public void begin(int rate, int channels) {
        if (clip != null) clip.begin(rate, channels);
        out.ifPresent(file -> orStop(() -> writer = AudioWriter.create(file, rate, channels, bits)));
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        if (clip != null) clip.write(samples, offset, frames);
        AudioWriter open = writer;
        if (open != null) orStop(() -> open.write(samples, offset, frames));
    }

    /** Puts the file in place, and gives the number of samples that clipped. */
    long commit() {
        if (clip != null) orStop(() -> Features.requireWhole(clip));
        if (writer == null) return 0;
        orStop(writer::commit);
        return writer.clipped();
    }

    List<float[]> samples() {
        return clip == null ? List.of() : List.of(clip.samples());
    }

    private static void orStop(Runnable writing) {
        try {
            writing.run();
        } catch (TwiddleException e) {
            throw new PointRenderer.SweepFailure(e);
        }
    }

    @Override
    public void close() {
        if (writer != null) writer.close();
    }
}
