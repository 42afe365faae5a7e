package twiddle.editormap;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.data.Data;
import twiddle.data.Plain;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.Parameters;
import twiddle.processor.PluginEditor;

/**
 * Step 3: nudges an ID in the controller to see which real parameter follows.
 *
 * @param moved all that followed, the closest follower first
 * @param match the one that the ID stands for; null if none moved, or several moved equally well
 */
record Wiggle(
        Parameters parameters,
        int id,
        List<ParamInfo> moved,
        @Nullable ParamInfo match) implements Data {
    static final double MOVED = 0.0005;

    /** The later ones are for a stepped parameter, which a small nudge does not get to its next step. */
    private static final double[] NUDGES = {0.002, 0.05, 1};

    static Wiggle run(PluginCopy pluginCopy, int id) {
        return pluginCopy.on(() -> {
            Parameters parameters = pluginCopy.parameters();
            for (double nudge : NUDGES) {
                Map<ParamInfo, Double> errors = followers(pluginCopy, id, nudge);
                if (errors.isEmpty()) continue;
                List<ParamInfo> moved = errors.keySet().stream()
                        .sorted(Comparator.comparing(errors::get))
                        .toList();
                List<Double> sorted = errors.values().stream().sorted().toList();
                boolean clear = moved.size() == 1 || sorted.get(1) - sorted.get(0) > MOVED / 10;
                return new Wiggle(parameters, id, moved, clear ? moved.getFirst() : null);
            }
            return new Wiggle(parameters, id, List.of(), null);
        });
    }

    /** Whether the controller keeps a value that it is given for this ID. */
    static boolean stores(PluginEditor view, int id) {
        return view.batch(() -> {
            double was = view.rawValue(id);
            try {
                view.setRawValue(id, farEnd(was));
                return Math.abs(view.rawValue(id) - was) > MOVED;
            } finally {
                view.setRawValue(id, was);
            }
        });
    }

    static double farEnd(double value) {
        return value < 0.5 ? 1 : 0;
    }

    /** The parameters that moved, each with how far it ended from the value that the ID was given. */
    private static Map<ParamInfo, Double> followers(PluginCopy pluginCopy, int id, double nudge) {
        PluginEditor view = pluginCopy.view();
        Map<ParamInfo, Double> before = new LinkedHashMap<>();
        for (ParamInfo p : pluginCopy.parameters().visible()) {
            if (!p.is(Flag.READ_ONLY)) before.put(p, view.rawValue(p.id()));
        }
        double was = view.rawValue(id);
        double wanted = nudge == 1 ? farEnd(was) : was + nudge > 1 ? was - nudge : was + nudge;
        Map<ParamInfo, Double> errors = new LinkedHashMap<>();
        try {
            view.setRawValue(id, wanted);
            before.forEach((p, value) -> {
                double now = view.rawValue(p.id());
                if (Math.abs(now - value) > MOVED && (p.id() != id || ParameterLookup.isReal(p)))
                    errors.put(p, Math.abs(now - wanted));
            });
        } finally {
            view.setRawValue(id, was);
            before.forEach((p, value) -> {
                if (view.rawValue(p.id()) != value) view.setRawValue(p.id(), value);
            });
        }
        return errors;
    }

    @Override
    public Object data() {
        return Plain.map(
                "param", match == null ? null : parameters.key(match),
                "id", match == null ? null : Integer.toUnsignedLong(match.id()),
                "title", match == null ? null : match.title(),
                "finder-id", Integer.toUnsignedLong(id),
                "moved", moved.stream().map(parameters::key).toList());
    }
}
