package twiddle.front.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import twiddle.data.Json;
import twiddle.data.Plain;
import twiddle.editormap.EditorMap;
import twiddle.session.EditorOperations;

@Command(name = "map", description = "List the controls of a plugin's editor, and the parameter that each moves.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class MapCommand implements Runnable {
    @ParentCommand
    Main main;

    @Mixin
    NamedPlugin plugin;

    @Option(names = "--json", description = "Print the whole map as JSON.")
    boolean json;

    @Option(names = "--picture", paramLabel = "FILE.png", description = "Also draw the editor with its hints.")
    @Nullable
    String picture;

    @Option(names = "--refresh", description = "Ignore the cache.")
    boolean refresh;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Stop after so long; running it again goes on from there.")
    @Nullable
    Long seconds;

    @Override
    public void run() {
        EditorOperations editors = plugin.load(main.startup).editors();
        EditorMap map = editors.map(NamedPlugin.KEY, Plain.map("refresh?", refresh, "seconds", seconds), picture);
        if (json) System.out.println(Json.write(map));
        else Stdout.printTable(List.of("hint", "param", "title", "kind", "page", "x", "y"), map.controls());
    }
}
