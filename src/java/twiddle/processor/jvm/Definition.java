package twiddle.processor.jvm;

import java.util.function.Supplier;
import twiddle.base.TwiddleException;
import twiddle.dsp.AudioProcessor;
import twiddle.processor.Plugin;

/** A name and a source of instances. */
record Definition(String name, Supplier<? extends AudioProcessor> factory) implements ProcessorType {
    @Override
    public Plugin create() {
        return new JvmPlugin(this);
    }

    /** Runs the user's code, off the audio thread, and names the processor in whatever it throws. */
    <T> T attempt(String verb, Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw new TwiddleException(
                    "The processor " + name + " could not " + verb + ". " + TwiddleException.describe(e), e);
        }
    }
}
