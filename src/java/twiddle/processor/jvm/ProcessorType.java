package twiddle.processor.jvm;

import java.util.function.Supplier;
import twiddle.dsp.AudioProcessor;
import twiddle.processor.Plugin;

/** A kind of JVM processor. The state of one of its plugins can be restored into one of a later definition. */
public interface ProcessorType {
    String name();

    /** At its defaults, and not yet activated. */
    Plugin create();

    /** The factory makes a new instance each time it is asked. */
    static ProcessorType of(String name, Supplier<? extends AudioProcessor> factory) {
        return new Definition(name, factory);
    }
}
