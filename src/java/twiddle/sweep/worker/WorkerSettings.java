package twiddle.sweep.worker;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;
import twiddle.set.PluginSpec;
import twiddle.sweep.SweepJob;
import twiddle.sweep.design.Axis;

/**
 * All that a worker needs to know beside its points.
 *
 * @param features those that are no user's function
 * @param sendsSamples whether the sound itself is wanted back, for a user's function
 * @param folder the one that file names are relative to
 */
public record WorkerSettings(
        Map<Object, Object> render,
        List<ChainPlugin> plugins,
        List<Axis> axes,
        List<Object> features,
        boolean sendsSamples,
        Isolation isolation,
        int nice,
        double timeout,
        Path folder) {
    private static final int NICE = 10;
    private static final int TIMEOUT_SECONDS = 30;

    /** As much of a {@link PluginSpec} as can be sent to another process. */
    record ChainPlugin(PluginInfo info, boolean doublePrecision, boolean version1) {}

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

    static WorkerSettings of(SweepJob sweep) {
        return new WorkerSettings(
                sweep.render,
                sweep.plugins.stream()
                        .map(plugin -> new ChainPlugin(plugin.info(), plugin.doublePrecision(), plugin.version1()))
                        .toList(),
                sweep.design.axes(),
                sweep.features.withoutFunctions(),
                sweep.features.hasFunctions(),
                sweep.options.find("isolation").map(Isolation::of).orElse(Isolation.MODULE),
                sweep.options.integer("nice", NICE, 0, 19),
                sweep.options.number("timeout", TIMEOUT_SECONDS, 1, Integer.MAX_VALUE),
                Path.of("").toAbsolutePath());
    }
}
