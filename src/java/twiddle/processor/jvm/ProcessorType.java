package twiddle.processor.jvm;

import java.util.function.Supplier;
import twiddle.dsp.AudioProcessor;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;

/** A kind of JVM processor. The state of one of its plugins can be restored into one of a later definition. */
public interface ProcessorType {
    String name();

    /** At its defaults, and not yet activated. */
    Plugin create();

    /** Makes an instance to ask. */
    default PluginInfo describe() {
        try (Plugin plugin = create()) {
            return plugin.info();
        }
    }

    /** The factory makes a new instance each time it is asked. */
    static ProcessorType of(String name, Supplier<? extends AudioProcessor> factory) {
        return new Definition(name, factory);
    }
}
