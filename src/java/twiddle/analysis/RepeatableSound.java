package twiddle.analysis;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.media.AudioReader;

/** A sound that can be gone through any number of times. */
public interface RepeatableSound {
    void play(SoundSink sink);

    /** A file name, or a sound as it is. */
    static RepeatableSound of(@Nullable Object value) {
        return switch (value) {
            case RepeatableSound sound -> sound;
            case Path file -> sink -> stream(AudioReader.open(file), sink);
            case String name -> of(UserFiles.path(name));
            case null, default -> throw Plain.expected("A sound", "a file name or the result of a render", value);
        };
    }

    /** A file, resampled if need be. */
    static RepeatableSound of(Path file, int rate) {
        return sink -> stream(AudioReader.open(file, rate), sink);
    }

    private static void stream(AudioReader reader, SoundSink sink) {
        try (reader) {
            float[][] block = new float[reader.channels()][4096];
            sink.begin(reader.sampleRate(), reader.channels());
            for (int frames; (frames = reader.read(block, block[0].length)) > 0; ) sink.write(block, 0, frames);
        }
    }
}
