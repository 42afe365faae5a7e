package twiddle.param;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A plugin's own conversions, which may be the identity, inconsistent or broken. Any thread but the audio thread. */
public interface Conversions {
    double toPlain(int id, double normalized);

    double toNormalized(int id, double plain);

    /** Empty where the plugin has no text. */
    String text(int id, double normalized);

    /** The normalized value that the plugin reads the text as. */
    OptionalDouble parse(int id, String text);

    /** The text of a value that the parameter has now. */
    default String currentText(int id, double normalized) {
        return text(id, normalized);
    }

    /**
     * Called before a parameter is first measured, and may be slow. Gives the texts that stand in for the plugin's, if it
     * shows its current value whatever it is asked about.
     */
    default Optional<TextTable> recordedTexts(ParamInfo p) {
        return Optional.empty();
    }

    /** Runs work that makes many of these calls on the thread that answers them, which saves a hop for each. */
    default <T> T batch(Supplier<T> work) {
        return work.get();
    }

    /** Runs work that asks for the texts and plain values at these positions, which may be fetched together beforehand. */
    default <T> T batchAbout(int id, double[] positions, Supplier<T> work) {
        return work.get();
    }
}
