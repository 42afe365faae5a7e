package twiddle.pattern;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;

/** A pattern's events as plain data, for people to read. */
public final class Onsets {
    private Onsets() {}

    /** A map for each event that starts in the span. Controls are shown only where they are not the default. */
    public static List<Map<Object, Object>> of(Pattern pattern, Span span) {
        return pattern.query(span).stream()
                .filter(Hap::hasOnset)
                .map(Onsets::describe)
                .toList();
    }

    private static Map<Object, Object> describe(Hap hap) {
        Controls controls = hap.controls();
        Target target = controls.target();
        Map<Object, Object> expressions = new LinkedHashMap<>(controls.expressions());
        expressions.replaceAll((_, value) -> shown(HapValues.frozen(value, hap.start()), null));
        NoteDetails details = controls.details();
        Map<Object, Object> locks = new LinkedHashMap<>(details.locks());
        locks.replaceAll((name, value) -> shown(value, new Target.Param(new Key("any"), name)));
        return Plain.map(
                "at",
                hap.start(),
                "dur",
                Objects.requireNonNull(hap.whole()).length(),
                "value",
                shown(hap.value(), target),
                "plugin",
                target == null || target instanceof Target.Osc ? null : target.plugin(),
                "address",
                target instanceof Target.Osc osc ? osc.address() : null,
                "param",
                target instanceof Target.Param param ? param.name() : null,
                "control",
                target instanceof Target.Control control ? name(control) : null,
                "velocity",
                controls.velocity() == Controls.DEFAULT.velocity() ? null : tidy(controls.velocity()),
                "legato",
                controls.legato() == Controls.DEFAULT.legato() ? null : tidy(controls.legato()),
                "channel",
                controls.channel() == 0 ? null : controls.channel() + 1,
                "express",
                expressions.isEmpty() ? null : expressions,
                "lock",
                locks.isEmpty() ? null : locks,
                "pan",
                details.pan() == 0 ? null : tidy(details.pan()),
                "sample",
                details.sample(),
                "slice",
                details.to() - details.from() == 1 ? null : List.of(tidy(details.from()), tidy(details.to())));
    }

    /** A controller's number, or the keyword for one that has none. */
    public static Object name(Target.Control control) {
        return switch (control.number()) {
            case Target.Control.AFTERTOUCH -> new Key("aftertouch");
            case Target.Control.BEND -> new Key("bend");
            case Target.Control.PROGRAM -> new Key("program-change");
            default -> control.number();
        };
    }

    private static Object shown(Object value, @Nullable Target target) {
        if (value instanceof String || value instanceof Boolean) return value;
        if (target instanceof Target.Osc) return tidy(HapValues.number(value, "An OSC value"));
        if (target instanceof Target.Control control) {
            return tidy(control.units(new Norm(HapValues.number(value, "A value"))));
        }
        return switch (value) {
            case Norm _ -> value;
            case Curve curve when target != null -> new Norm(curve.at(0));
            // Only the parameter's taper can say which value this is.
            case Between between
            when target != null || !numeric(between) ->
                Plain.map(
                        "low",
                        shown(between.low(), target),
                        "high",
                        shown(between.high(), target),
                        "position",
                        tidy(between.position().at(0)));
            default -> tidy(HapValues.number(value, "A value"));
        };
    }

    private static boolean numeric(Object value) {
        return value instanceof Between between
                ? numeric(between.low()) && numeric(between.high())
                : !(value instanceof String);
    }

    /** Whole numbers as integers, also where rounding has left them a hair off. */
    private static Object tidy(double number) {
        long whole = Math.round(number);
        boolean close = whole == 0 ? Math.abs(number) < 1e-15 : Math.abs(number - whole) < 1e-12;
        return close ? (Object) whole : (Object) number;
    }
}
