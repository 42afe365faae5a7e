package twiddle.render;

import java.util.LinkedHashMap;
import java.util.OptionalInt;
import java.util.SequencedMap;
import twiddle.media.AudioReader;

/** Opens the audio files of renders. A sweep plays one file over and over, so it keeps the short ones decoded. */
public final class Inputs {
    private final long room;
    private final SequencedMap<Name, Decoded> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long used;

    /** An open file. */
    interface Input extends AutoCloseable {
        int sampleRate();

        int channels();

        long frames();

        /** Fewer frames than asked only at the end. */
        int read(float[][] into, int offset, int frames);

        /** Whether it is decoded as it is read. */
        default boolean isStreamed() {
            return false;
        }

        @Override
        default void close() {}
    }

    private record Name(JobSound.InFile file, OptionalInt rate) {}

    private Inputs(long room) {
        this.room = room;
    }

    public static Inputs streamed() {
        return new Inputs(0);
    }

    /** For one thread, and for files that do not change. It keeps up to so many samples. */
    public static Inputs cached(long samples) {
        return new Inputs(samples);
    }

    /** At the given rate, or else at its own. */
    Input open(JobSound sound, OptionalInt rate) {
        return switch (sound) {
            case JobSound.InFile file -> openFile(file, rate);
            case JobSound.InMemory(float[][] samples, OptionalInt stated) -> open(samples, stated, rate);
        };
    }

    private static Input open(float[][] samples, OptionalInt stated, OptionalInt rate) {
        int own = stated.orElse(rate.orElse(AudioReader.DEFAULT_RATE));
        return own == rate.orElse(own)
                ? new Decoded(samples, own)
                : new Streamed(AudioReader.of(samples, own, rate.getAsInt()));
    }

    private Input openFile(JobSound.InFile file, OptionalInt rate) {
        Name name = new Name(file, rate);
        Decoded known = kept.get(name);
        if (known != null) return new Decoded(known.samples, known.rate);
        AudioReader reader = AudioReader.open(file.path(), file.rate(), rate);
        if (reader.frames() * reader.channels() >= room) return new Streamed(reader);
        try (reader) {
            float[][] samples = new float[reader.channels()][(int) reader.frames()];
            reader.read(samples, samples[0].length);
            Decoded decoded = new Decoded(samples, reader.sampleRate());
            kept.put(name, decoded);
            used += decoded.size();
            while (used > room) used -= kept.pollFirstEntry().getValue().size();
            return decoded;
        }
    }

    private record Streamed(AudioReader reader) implements Input {
        @Override
        public boolean isStreamed() {
            return true;
        }

        @Override
        public int sampleRate() {
            return reader.sampleRate();
        }

        @Override
        public int channels() {
            return reader.channels();
        }

        @Override
        public long frames() {
            return reader.frames();
        }

        @Override
        public int read(float[][] into, int offset, int frames) {
            return reader.read(into, offset, frames);
        }

        @Override
        public void close() {
            reader.close();
        }
    }

    private static final class Decoded implements Input {
        private final float[][] samples;
        private final int rate;
        private int position;

        Decoded(float[][] samples, int rate) {
            this.samples = samples;
            this.rate = rate;
        }

        long size() {
            return frames() * channels();
        }

        @Override
        public int sampleRate() {
            return rate;
        }

        @Override
        public int channels() {
            return samples.length;
        }

        @Override
        public long frames() {
            return samples[0].length;
        }

        @Override
        public int read(float[][] into, int offset, int frames) {
            int count = Math.min(frames, samples[0].length - position);
            for (int c = 0; c < samples.length; c++) System.arraycopy(samples[c], position, into[c], offset, count);
            position += count;
            return count;
        }
    }
}
