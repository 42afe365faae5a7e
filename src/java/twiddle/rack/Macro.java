package twiddle.rack;

import java.util.List;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;
import twiddle.processor.jvm.ProcessorType;

/**
 * Holds a macro's one parameter. The caller that sets it also sets the macro's targets: see {@link LoadedSet#reaches}.
 */
final class Macro implements AudioProcessor {
    static final ProcessorType TYPE = ProcessorType.of("Macro", Macro::new);

    @Override
    public Object pack() {
        Object value = Plain.map("id", 0, "title", "Value", "map", List.of(new Key("linear"), 0, 1), "default", 0);
        return Plain.map("name", new Key("macro"), "ids", List.of(0, 0), "params", List.of(value));
    }

    @Override
    public int[] inputs() {
        return new int[0];
    }

    @Override
    public int[] outputs() {
        return new int[0];
    }

    @Override
    public void process(AudioBlock block) {}
}
