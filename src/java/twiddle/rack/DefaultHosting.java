package twiddle.rack;

import java.util.function.Predicate;
import twiddle.processor.PluginInfo;
import twiddle.set.Hosting;

/** Where a plugin runs when the user does not say. Until a command sets it otherwise, that is this process. */
public final class DefaultHosting {
    private static volatile Predicate<PluginInfo> isolates = _ -> false;

    private DefaultHosting() {}

    public static void isolate(Predicate<PluginInfo> which) {
        isolates = which;
    }

    static Hosting of(PluginInfo plugin) {
        return isolates.test(plugin) ? Hosting.ISOLATED_BY_DEFAULT : Hosting.IN_PROCESS;
    }
}
