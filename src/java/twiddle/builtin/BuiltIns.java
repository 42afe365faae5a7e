package twiddle.builtin;

import java.util.List;
import java.util.Optional;
import twiddle.processor.PluginInfo;
import twiddle.processor.jvm.ProcessorType;

/** The processors that can be loaded by name with nothing installed. */
public final class BuiltIns {
    private static final List<ProcessorType> ALL = List.of(
            ProcessorType.of("Twiddle Delay", Delay::new),
            ProcessorType.of("Twiddle Reverb", Reverb::new),
            ProcessorType.of("Twiddle Sampler", Sampler::new));

    private static List<PluginInfo> descriptions = List.of();

    private BuiltIns() {}

    /** Only an instance can describe itself, so they are kept. */
    public static synchronized List<PluginInfo> descriptions() {
        if (descriptions.isEmpty())
            descriptions = ALL.stream().map(ProcessorType::describe).toList();
        return descriptions;
    }

    public static Optional<ProcessorType> find(String name) {
        return ALL.stream().filter(type -> type.name().equalsIgnoreCase(name)).findFirst();
    }
}
