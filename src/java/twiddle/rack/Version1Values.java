package twiddle.rack;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.param.ParamInfo;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;
import twiddle.pattern.Target;
import twiddle.set.LiveSet;
import twiddle.set.MacroTarget;

/**
 * Sets and sweep folders of version 1 were written when a parameter that needs {@link RecordedConversions} ran from 0 to
 * 1, or to its number of steps. This rewrites their values as normalized ones, which mean the same in every version.
 */
public record Version1Values(Slot slot) {
    /** Any other value is returned as it is. */
    public Object value(Object name, Object value) {
        return remeasured(name)
                .filter(_ -> value instanceof Number)
                .<Object>map(p -> new Norm(Math.clamp(((Number) value).doubleValue() / top(p), 0, 1)))
                .orElse(value);
    }

    /** The values that a pattern gives the parameter. */
    public Object values(Object name, Object pattern) {
        return remeasured(name)
                .<Object>map(p -> Patterns.normalized(top(p), pattern))
                .orElse(pattern);
    }

    /** Rewrites all that the set holds for this plugin. */
    public void upgrade(LiveSet.Editor set) {
        Map<Object, Object> params = new LinkedHashMap<>(set.params.getOrDefault(slot.key(), Map.of()));
        params.replaceAll(this::value);
        set.setParams(slot.key(), params);
        set.macros.replaceAll((_, targets) -> targets.stream().map(this::target).toList());
        set.patterns.replaceAll((_, pattern) -> pattern(pattern));
    }

    private MacroTarget target(MacroTarget target) {
        if (!target.target().owner().equals(slot.key())) return target;
        Key name = target.target().param();
        return new MacroTarget(target.target(), value(name, target.min()), value(name, target.max()), target.curve());
    }

    private Pattern pattern(Pattern pattern) {
        Map<Target.Param, Integer> tops = new HashMap<>();
        for (Target target : pattern.targets()) {
            if (!(target instanceof Target.Param param) || !param.plugin().equals(slot.key())) continue;
            remeasured(param.name()).ifPresent(p -> tops.put(param, top(p)));
        }
        return pattern.withNormalizedNumbers(tops);
    }

    private Optional<ParamInfo> remeasured(Object name) {
        return LoadedSet.ifThere(() -> Control.of(slot, name).info())
                .filter(p -> slot.conversions().recordedTexts(p).isPresent());
    }

    private static int top(ParamInfo p) {
        return Math.max(1, p.steps());
    }
}
