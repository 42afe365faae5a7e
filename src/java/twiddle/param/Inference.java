package twiddle.param;

import java.util.List;
import java.util.Map;
import twiddle.base.Names;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.param.Mapping.Steps;
import twiddle.param.Mapping.Toggle;
import twiddle.param.ParamInfo.Flag;

/** Writes down what measuring a plugin finds as the data of a pack. */
final class Inference {
    private Inference() {}

    static Map<Object, Object> describe(Object name, Values values) {
        List<Map<Object, Object>> params = values.parameters().visible().stream()
                .filter(p -> !p.is(Flag.READ_ONLY))
                .map(p -> describe(p, values))
                .toList();
        return Plain.map("name", name instanceof String title ? new Key(Names.key(title)) : name, "params", params);
    }

    private static Map<Object, Object> describe(ParamInfo p, Values values) {
        MappedScale scale = values.measured(p).scale();
        Mapping mapping = scale.mapping().equals(new Steps(0, 1, 1)) ? new Toggle() : scale.mapping();
        Object initial = mapping.steps() == 0 && values.initial(p) instanceof Double real
                ? Math.clamp(real, mapping.min(), mapping.max())
                : new Norm(Mapping.clamp(p.defaultNormalized()));
        // A pack would take a range this small for a fraction, and show it a hundred times larger.
        boolean smallPercentage = scale.units().equals("%") && mapping.min() >= -1 && mapping.max() <= 1;
        return Plain.map(
                "id", Integer.toUnsignedLong(p.id()),
                "key", values.parameters().key(p),
                "title", p.title(),
                "units", smallPercentage ? null : scale.units(),
                "map", mapping.data(),
                "default", initial,
                "format", smallPercentage ? "%.2f%%" : null,
                "store",
                        mapping.max() > Integer.MAX_VALUE || mapping.min() < Integer.MIN_VALUE
                                ? new Key("float")
                                : null,
                "automatable?", p.is(Flag.AUTOMATABLE));
    }
}
