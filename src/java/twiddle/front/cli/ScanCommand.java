package twiddle.front.cli;

import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Command;
import twiddle.catalog.Catalog;
import twiddle.catalog.Scan;
import twiddle.processor.PluginInfo;

@Command(
        name = "scan",
        description = "List the plugins on this machine, and those that cannot be used, with the reason.")
final class ScanCommand implements Runnable {
    @Override
    public void run() {
        Stdout.claim();
        Scan scan = Catalog.shared().scan();
        List<PluginInfo> plugins = scan.plugins();
        String row = column(plugins, PluginInfo::name) + column(plugins, PluginInfo::vendor)
                + column(plugins, PluginInfo::category) + "%s";
        for (PluginInfo plugin : plugins) {
            Stdout.printPluginText(row.formatted(plugin.name(), plugin.vendor(), plugin.category(), plugin.path()));
        }
        if (!scan.failures().isEmpty()) System.out.println("\nCannot be used:");
        for (Scan.Failure failure : scan.failures()) Stdout.printPluginText(failure.path() + ": " + failure.reason());
    }

    private static String column(List<PluginInfo> plugins, Function<PluginInfo, String> cell) {
        return "%-" + (plugins.stream().map(cell).mapToInt(String::length).max().orElse(0) + 2) + "s";
    }
}
