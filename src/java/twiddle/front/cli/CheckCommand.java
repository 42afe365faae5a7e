package twiddle.front.cli;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import twiddle.catalog.Catalog;
import twiddle.check.Finding;
import twiddle.check.PluginCheck;
import twiddle.check.Trial;
import twiddle.processor.PluginInfo;

@Command(name = "check", description = "Try a plugin for faults, in a process of its own. Exits with 1 on a failure.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CheckCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "PLUGIN",
            description = "Its name, or its bundle's name or path. All of a bundle's plugins are tried.")
    String plugin;

    @Option(names = "--class", paramLabel = "NAME", description = "Only this plugin of the bundle.")
    @Nullable
    String className;

    private boolean failed;

    @Override
    public Integer call() {
        Stdout.claim();
        Catalog catalog = Catalog.shared();
        List<PluginInfo> plugins =
                className == null ? catalog.findAll(plugin) : List.of(catalog.find(plugin, className));
        for (PluginInfo each : plugins) {
            if (plugins.size() > 1) Stdout.printPluginText(each.name());
            PluginCheck.run(each, this::print);
        }
        return failed ? 1 : 0;
    }

    private void print(Trial trial, Finding finding) {
        failed |= finding.isFailure();
        String grade = finding.isFailure() ? "FAIL" : finding.grade().name().toLowerCase(Locale.ROOT);
        Stdout.printPluginText("%-5s %-10s %s".formatted(grade, trial, finding.text()));
    }
}
