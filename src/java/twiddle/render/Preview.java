package twiddle.render;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Clip;
import twiddle.analysis.Plot;
import twiddle.analysis.RepeatableSound;
import twiddle.analysis.SoundPlots;
import twiddle.analysis.SoundSink;
import twiddle.analysis.WaveformOutline;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** What is kept of a render in order to show it: the outline of all of it, and the samples of its start. */
public final class Preview implements AudioSink, RepeatableSound {
    @Limit(
            "Samples, over all channels, that a render's result keeps (30 seconds of stereo at 48 kHz); of the rest, an outline")
    static final int MAX_SAMPLES = 30 * 2 * 48_000;

    private final WaveformOutline outline = new WaveformOutline();
    private final Clip clip = new Clip(MAX_SAMPLES);

    @Override
    public void begin(int sampleRate, int channels) {
        outline.begin(sampleRate, channels);
        clip.begin(sampleRate, channels);
    }

    @Override
    public void write(float[][] samples, int offset, int frames) {
        outline.write(samples, offset, frames);
        clip.write(samples, offset, frames);
    }

    /** Only if it is whole: the features of a part would pass for those of the render. */
    @Override
    public void play(SoundSink sink) {
        if (!isWhole()) {
            throw new TwiddleException("Only the first " + Math.round(seconds())
                    + " seconds of that render were kept. Give its job an :out file, or :features.");
        }
        clip.play(sink);
    }

    /** Whether {@link #wav} has all of the render. */
    public boolean isWhole() {
        return clip.isWhole();
    }

    /** The length of {@link #wav}. */
    public double seconds() {
        return (double) clip.frames() / clip.sampleRate();
    }

    /** Of the whole render. */
    public Plot waveform(@Nullable Object options) {
        return SoundPlots.waveform(outline, options);
    }

    /** The kept samples of the first two channels as a 16-bit WAV file, which every browser plays. */
    public byte[] wav() {
        float[][] samples = clip.samples();
        int channels = Math.min(2, samples.length);
        ByteBuffer pcm =
                ByteBuffer.allocate(clip.frames() * channels * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < clip.frames(); i++) {
            for (int c = 0; c < channels; c++) {
                pcm.putShort((short) Math.clamp(Math.round(samples[c][i] * 32768), Short.MIN_VALUE, Short.MAX_VALUE));
            }
        }
        AudioFormat format = new AudioFormat((float) clip.sampleRate(), Short.SIZE, channels, true, false);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (var stream = new AudioInputStream(new ByteArrayInputStream(pcm.array()), format, clip.frames())) {
            AudioSystem.write(stream, AudioFileFormat.Type.WAVE, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }
}
