package twiddle.dsp;

import java.util.List;

/**
 * A pack of parameters and a function that processes sound. To be found by its name, the class is public and has a
 * public constructor with no arguments.
 *
 * <p>An instance runs at one sample rate: twiddle makes a new one to change the rate, to start afresh or to load a
 * state. It calls {@link #setUp}, then {@link #loadState} if there is one, and only then {@link #process}.
 */
public interface AudioProcessor {
    /** The tail of a processor that never falls silent by itself. */
    long INFINITE_TAIL = Long.MAX_VALUE;

    /** The parameters: a pack or a layout of packs, as EDN text or as maps and lists with strings for keywords. */
    default Object pack() {
        return List.of();
    }

    /** The channels of each input bus. The first is the main bus, and the others are sidechains. */
    default int[] inputs() {
        return new int[] {2};
    }

    /** The channels of each output bus. */
    default int[] outputs() {
        return new int[] {2};
    }

    /** A processor that takes MIDI, has no input bus and has an output bus is an instrument. */
    default boolean midiIn() {
        return false;
    }

    default boolean midiOut() {
        return false;
    }

    /** The place to allocate. No block will be longer than {@code maxFrames}. */
    default void setUp(double sampleRate, int maxFrames) {}

    /**
     * Fills the block's outputs, on the audio thread: do not allocate, lock or wait here. If this throws or never
     * returns, the processor is bypassed and reported.
     */
    void process(AudioBlock block);

    /** Frames by which the output lags the input. Asked once the instance is set up and has its state. */
    default int latency() {
        return 0;
    }

    /** Frames of sound that follow the end of the input. Asked along with the latency. */
    default long tail() {
        return 0;
    }

    /** What to keep besides the parameters. Called from another thread, perhaps while {@link #process} runs. */
    default byte[] saveState() {
        return new byte[0];
    }

    /** Takes what {@link #saveState} gave, unless that was empty. Throwing refuses the state, and nothing changes. */
    default void loadState(byte[] state) {}
}
