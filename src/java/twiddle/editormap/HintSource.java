package twiddle.editormap;

import java.util.Locale;
import twiddle.base.TwiddleException;
import twiddle.param.ParamInfo;
import twiddle.processor.Plugin;
import twiddle.rack.Hint;

/** Answers for hints wherever a parameter is named, from the map that {@link EditorMaps#latest} gives. */
public final class HintSource implements Hint.Source {
    @Override
    public ParamInfo find(Plugin plugin, String label, String owner) {
        MappedControl control = EditorMaps.latest(plugin).map().control(label, owner);
        Long id = control.id();
        if (id != null) return plugin.parameters().find(id, owner);
        throw new TwiddleException("The hint \"" + label + "\" of " + owner + " is on no parameter: its kind is :"
                + control.kind().name().toLowerCase(Locale.ROOT) + ". goto can still take you there.");
    }
}
