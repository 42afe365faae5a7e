package twiddle.builtin;

import java.util.List;
import java.util.Optional;
import twiddle.processor.jvm.ProcessorType;

/** The processors that can be loaded by name with nothing installed. */
public final class BuiltIns {
    public static final List<ProcessorType> ALL = List.of(
            ProcessorType.of("Twiddle Delay", Delay::new),
            ProcessorType.of("Twiddle Reverb", Reverb::new),
            ProcessorType.of("Twiddle Sampler", Sampler::new));

    private BuiltIns() {}

    public static Optional<ProcessorType> find(String name) {
        return ALL.stream().filter(type -> type.name().equalsIgnoreCase(name)).findFirst();
    }
}
