package twiddle.front.mcp;

import static twiddle.front.mcp.Tool.Effect.CHANGES;
import static twiddle.front.mcp.Tool.Effect.READS;

import io.modelcontextprotocol.spec.McpSchema.Content;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;

/** Patterns, tracks and the tempo. Each tool answers with the status. */
record PlayTools(Loaded loaded) {
    static final String NOTATION = """
            Tidal's mini-notation, one cycle to a bar, such as "c3 [eb3 g3] ~ <bb3 c4>" or, in a parameter's units, \
            "200 800". Or pattern data in EDN, such as (fast 2 "c4 e4") or (between 200 4000 (slow 2 (sine))).""";

    private static final Schema PLAY = Loaded.KEYED
            .with("name", "string", "What to call the pattern. It replaces any pattern of that name.")
            .with("pattern", "string", NOTATION)
            .with(
                    "parameter",
                    "integer|string",
                    "The ID, name or title of a parameter to move, in place of playing notes.")
            .with("quant", "number", "Start at the next multiple of this many bars; 1 by default, 0 for now.")
            .requiring("name", "pattern");

    private static final Schema STOP = Schema.EMPTY
            .with("name", "string", "The pattern to stop at the next bar.")
            .with("all", "boolean", "In place of name: stop every pattern now, a performer's too.");

    private static final Schema TEMPO = Schema.EMPTY
            .with("bpm", "number", "Quarter notes in a minute.")
            .with("over", "number", "Bars to take in getting there; 0 by default.")
            .requiring("bpm");

    private static final Schema TRACK = Schema.EMPTY
            .with("name", "string", "What to call the track. It replaces any track of that name.")
            .withArray("plugins", Map.of("type", "string"), "The keys of loaded plugins, in the order of the signal.")
            .requiring("name", "plugins");

    List<Tool> all() {
        return List.of(
                tool(
                        "play_pattern",
                        "Starts a looping pattern of notes, or of a parameter's values.",
                        PLAY,
                        this::play),
                tool("stop_pattern", "Stops one pattern, or all.", STOP, this::stop),
                tool("set_tempo", "Changes the tempo.", TEMPO, this::tempo),
                tool(
                        "set_track",
                        "Chains plugins into the mixer, such as an instrument and then its effects.",
                        TRACK,
                        this::track),
                new Tool(
                        "get_status",
                        "Gives the device, the tempo, the bar and the patterns playing.",
                        READS,
                        Schema.EMPTY,
                        _ -> status()));
    }

    private Tool tool(String name, String description, Schema schema, Consumer<Options> change) {
        return new Tool(name, description, CHANGES, schema, arguments -> {
            change.accept(arguments);
            return status();
        });
    }

    private List<Content> status() {
        return List.of(Answers.json(loaded.session().status()));
    }

    private void play(Options arguments) {
        Pattern pattern = Patterns.read(arguments.require("pattern"));
        if (arguments.has("parameter")) {
            pattern = Patterns.automate(loaded.key(arguments), arguments.require("parameter"), pattern);
        } else if (arguments.has("key") || pattern.targets().isEmpty()) {
            pattern = Patterns.notes(loaded.key(arguments), pattern);
        }
        loaded.session()
                .patterns()
                .play(
                        Map.of(arguments.require("name"), pattern),
                        Plain.map("quant", arguments.find("quant").orElse(null)));
    }

    private void stop(Options arguments) {
        if (arguments.flag("all", false) == arguments.has("name"))
            throw new TwiddleException("Give either name or all.");
        if (arguments.has("name")) loaded.session().patterns().stop(List.of(Key.of(arguments.require("name"))));
        else loaded.session().patterns().hush();
    }

    private void tempo(Options arguments) {
        loaded.session()
                .patterns()
                .bpm(
                        arguments.require("bpm"),
                        Plain.map("over", arguments.find("over").orElse(null)));
    }

    private void track(Options arguments) {
        loaded.session()
                .mixer()
                .track(
                        arguments.require("name"),
                        arguments.list("plugins").stream().map(Key::of).toList());
    }
}
