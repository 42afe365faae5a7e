package twiddle.processor;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import twiddle.param.Conversions;
import twiddle.param.Parameters;
import twiddle.param.TextTable;

/**
 * One loaded instance of a native plugin or JVM processor. Safe from any thread but the audio thread: a call waits, with
 * a time limit, for whichever thread the plugin must be called on.
 */
public interface Plugin extends AutoCloseable {
    PluginInfo info();

    /** A new object whenever the plugin changes its list. Never waits. */
    Parameters parameters();

    Conversions conversions();

    /** The current normalized value, which follows {@link #set}, the editor, processed events and meters. */
    double value(int id);

    /** Makes {@link #value} follow what the plugin has changed without saying so, as on loading a program. */
    default void refreshValues() {}

    /** Changes values in the controller now, and in the processor at the start of its next block. None is lost. */
    void set(Changes changes);

    /** The buses, latency and tail: as of the last activation, or the plugin's defaults before one. Never waits. */
    Layout layout();

    /** The tail as it is now, which may have changed with the plugin's settings since {@link #layout} was made. */
    default long currentTail() {
        return layout().tail();
    }

    /**
     * Makes the plugin ready to process, from a clean slate as far as the plugin allows. A processor handed out
     * earlier is retired: it stays safe to call, and writes silence.
     */
    Processor activate(Setup setup);

    /** The state, with every change made so far in it. Works while the plugin plays and while it does not. */
    PluginState save();

    void restore(PluginState state);

    /** A new instance of the same plugin, at its defaults and not yet activated. */
    Plugin sibling();

    /** The texts of one parameter, and of all others that need {@link TextRecording} and are not among those known. */
    default Map<Integer, TextTable> recordTexts(int wanted, Set<Integer> known) {
        return TextRecording.record(this, wanted, known);
    }

    /** Replaces the one listener. */
    void listen(Listener listener);

    /** Returns once the listener has heard of all that the plugin has done so far. */
    default void awaitListener() {}

    /** Something only some plugins have, such as {@link Expressions}. */
    default <T> Optional<T> feature(Class<T> type) {
        return Optional.empty();
    }

    /** Retires the processor, waiting out a block in progress, and frees everything. A second call does nothing. */
    @Override
    void close();

    /** Hears what a plugin does of its own accord, never on the audio thread. It must return without waiting. */
    interface Listener {
        /** The plugin changed a value, usually because a knob in its editor moved. The processor is told already. */
        default void edited(int id, double normalized) {}

        /** A gesture on a control began or ended. */
        default void touched(int id, boolean held) {}

        /** Values, titles or other state changed wholesale. */
        default void refreshed() {}

        /** What {@link Plugin#save} gives may have changed, though no value has. */
        default void stateChanged() {}

        /** Latency or tail changed. The processor is still good. */
        default void latencyChanged() {}

        /** The buses changed or the plugin asked to be reloaded. Its processor is retired: activate it again. */
        default void needsActivation() {}

        /** The processor failed and now passes its input through. */
        default void failed(String reason) {}

        /**
         * Its {@link OwnProcess} has ended. Meanwhile an effect passes its input through, and an instrument is silent.
         *
         * @param what follows the plugin's name in a sentence, as in "crashed (segmentation fault)."
         */
        default void crashed(String what, boolean comesBack) {}

        /** It plays again after a crash, with its last state and values. */
        default void cameBack() {}
    }
}
