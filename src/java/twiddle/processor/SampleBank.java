package twiddle.processor;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A feature of plugins that play samples by name. Not for the audio thread. */
public interface SampleBank {
    /** A sample, which may still be loading. */
    interface Sound {
        /** Returns when it has been loaded, or has failed. */
        void await();
    }

    /**
     * One playing of a sample.
     *
     * @param sound null for the one that the note's pitch stands for
     * @param semitones above the pitch that it was recorded at
     * @param from where its slice begins, from 0 to 1
     * @param locked real values for this note alone, by the parameter's ID, or NaN
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Hit(@Nullable Sound sound, double semitones, double from, double to, double[] locked) {}

    /** Starts loading it. Empty if there is none of that name, which is said once. */
    Optional<Sound> find(String name);

    /** Looks through a folder, again if it is known. Its names come before those of earlier ones. */
    void addFolder(Path folder);
}
