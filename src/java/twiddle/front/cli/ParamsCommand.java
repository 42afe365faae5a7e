package twiddle.front.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import twiddle.data.Data;

@Command(name = "params", description = "List a plugin's parameters.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ParamsCommand implements Runnable {
    @ParentCommand
    Main main;

    @Mixin
    NamedPlugin plugin;

    @Option(names = "--json", description = "Print all that is known of each, in a JSON array.")
    boolean json;

    @Override
    public void run() {
        List<Data> parameters = plugin.load(main.startup).params().list(NamedPlugin.KEY);
        if (json) Stdout.printJsonArray(parameters);
        else Stdout.printTable(List.of("id", "key", "title", "display", "units", "min", "max", "labels"), parameters);
    }
}
