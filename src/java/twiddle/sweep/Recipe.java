package twiddle.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;
import twiddle.set.PluginSpec;

/**
 * All that a worker needs to know beside its points.
 *
 * @param features those that are no user's function
 * @param sendsSamples whether the sound itself is wanted back, for a user's function
 * @param folder the one that file names are relative to
 */
public record Recipe(
        Map<Object, Object> render,
        List<PluginSpec> plugins,
        List<Axis> axes,
        List<Object> features,
        boolean sendsSamples,
        Isolation isolation,
        int nice,
        double timeout,
        Path folder) {
    private static final int NICE = 10;
    private static final int TIMEOUT_SECONDS = 30;

    /** What is made anew for each point. */
    enum Isolation {
        INSTANCE,
        MODULE,
        PROCESS;

        static Isolation of(Object given) {
            return Stream.of(values())
                    .filter(level -> level.name()
                            .toLowerCase(Locale.ROOT)
                            .equals(Key.of(given).name()))
                    .findFirst()
                    .orElseThrow(() -> Plain.expected(":isolation", ":instance, :module or :process", given));
        }
    }

    static Recipe of(Plan plan) {
        return new Recipe(
                plan.render,
                plan.plugins,
                plan.design.axes(),
                plan.features.withoutFunctions(),
                plan.features.hasFunctions(),
                plan.options.find("isolation").map(Isolation::of).orElse(Isolation.MODULE),
                plan.options.integer("nice", NICE, 0, 19),
                plan.options.number("timeout", TIMEOUT_SECONDS, 1, Integer.MAX_VALUE),
                Path.of("").toAbsolutePath());
    }

    public Object data() {
        return List.of(
                render,
                plugins.stream().map(Recipe::data).toList(),
                axes.stream().map(Axis::data).toList(),
                features,
                sendsSamples,
                isolation.name(),
                nice,
                timeout,
                folder);
    }

    private static List<Object> data(PluginSpec plugin) {
        PluginInfo info = plugin.info();
        return List.of(
                info.name(),
                info.path(),
                info.classId(),
                info.category(),
                info.instrument(),
                plugin.doublePrecision(),
                info.version(),
                plugin.version1());
    }

    public static Recipe fromData(Object data) {
        List<?> fields = (List<?>) data;
        return new Recipe(
                Plain.entries(fields.get(0), "The job"),
                ((List<?>) fields.get(1))
                        .stream().map(plugin -> plugin((List<?>) plugin)).toList(),
                ((List<?>) fields.get(2)).stream().map(Axis::fromData).toList(),
                List.copyOf((List<?>) fields.get(3)),
                (Boolean) fields.get(4),
                Isolation.valueOf((String) fields.get(5)),
                ((Long) fields.get(6)).intValue(),
                (Double) fields.get(7),
                Path.of((String) fields.get(8)));
    }

    private static PluginSpec plugin(List<?> fields) {
        PluginInfo info = new PluginInfo(
                (String) fields.get(0),
                "",
                (String) fields.get(6),
                (String) fields.get(3),
                (String) fields.get(1),
                (String) fields.get(2),
                (Boolean) fields.get(4));
        return new PluginSpec(info, null, (Boolean) fields.get(5), false, (Boolean) fields.get(7));
    }
}
