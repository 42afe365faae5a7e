package twiddle.front.mcp;

import io.modelcontextprotocol.spec.McpSchema.Content;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.Features;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.pattern.Patterns;
import twiddle.processor.PluginInfo;
import twiddle.render.AudioSink;
import twiddle.render.Job;
import twiddle.render.Length;
import twiddle.session.PluginOperations;

/** Renders. The job is built anew, key by key, so that a key that jobs gain later is not open to clients unseen. */
record RenderTool(Loaded loaded, AllowedFolder folder) {
    @Limit("Seconds in a render through MCP")
    static final int MAX_SECONDS = 600;

    @Limit("Plugins in the chain of a render through MCP")
    static final int MAX_CHAIN = 64;

    private static final Schema LINK = Schema.EMPTY
            .with("plugin", "string", "An installed plugin's name or path.")
            .with("class", "string", "For a bundle of several plugins, the name of one.")
            .with("params", "object", "Values in real units or as display text, by parameter name or title.")
            .with("notes", "string", PlayTools.NOTATION)
            .with("automate", "object", "Patterns, by parameter name or title.")
            .with("preset", "string", "A .vstpreset or .twpreset file in the server's folder.")
            .with("midi", "string", "A MIDI file in the server's folder.")
            .with("sidechain", "string", "An audio file in the server's folder.")
            .requiring("plugin");

    private static final Schema JOB = Schema.EMPTY
            .withArray("chain", LINK.json(), "New plugins to render, in order. Without it, a copy of the live set.")
            .with("bars", "number", "The length, unless seconds or a file gives it.")
            .with("seconds", "number", "The length, at most " + MAX_SECONDS + ".")
            .with("tail", "number", "Seconds to add for the sound to die away.")
            .with("bpm", "number", "The tempo.")
            .with("input", "string", "An audio file in the server's folder, to process.")
            .with("out", "string", "An audio file to write in the server's folder, such as take.wav.")
            .withArray(
                    "features",
                    Map.of("type", "string", "enum", Features.BUILT_IN),
                    "What to measure; all by default.");

    Tool tool() {
        return new Tool(
                "render",
                "Renders faster than real time without disturbing live play, and measures the sound: linear rms and"
                        + " peak, loudness in LUFS, and centroid, rolloff and pitch in Hz.",
                Tool.Effect.CHANGES,
                JOB,
                this::render);
    }

    private List<Content> render(Options given) {
        Job job = Job.of(Plain.map(
                "bars", number(given, "bars", Integer.MAX_VALUE),
                "seconds", number(given, "seconds", MAX_SECONDS),
                "tail", number(given, "tail", MAX_SECONDS),
                "bpm", number(given, "bpm", Integer.MAX_VALUE),
                "input", file(given, "input"),
                "out", given.string("out").map(folder::toWrite).orElse(null),
                "features",
                        given.has("features")
                                ? given.list("features").stream().map(Key::of).toList()
                                : Features.BUILT_IN,
                "chain", given.has("chain") ? chain(given.list("chain")) : null));
        double seconds = Length.seconds(job, loaded.session().patterns().timing());
        if (seconds > MAX_SECONDS) {
            throw new TwiddleException("The render would last " + (long) Math.ceil(seconds)
                    + " seconds with its tail, past the limit of " + MAX_SECONDS + " seconds. Make it shorter.");
        }
        return List.of(Answers.json(loaded.session().render(job, AudioSink.NONE)));
    }

    private List<Object> chain(List<Object> links) {
        if (links.size() > MAX_CHAIN) throw new TwiddleException("A chain has a limit of " + MAX_CHAIN + " plugins.");
        List<PluginInfo> installed = PluginOperations.available();
        return links.stream()
                .map(link -> link(LINK.read(link, "a plugin of the chain"), installed))
                .toList();
    }

    private Object link(Options given, List<PluginInfo> installed) {
        PluginInfo plugin = Installed.find(installed, given.string("plugin").orElseThrow(), given.string("class"));
        Map<Object, Object> automate = new LinkedHashMap<>(given.entries("automate"));
        automate.replaceAll((_, pattern) -> Patterns.read(pattern));
        return Plain.map(
                "plugin", plugin.pathOrName(),
                "class", plugin.classId(),
                "params", given.entries("params"),
                "notes", given.find("notes").map(Patterns::read).orElse(null),
                "automate", automate,
                "preset", file(given, "preset"),
                "midi", file(given, "midi"),
                "sidechain", file(given, "sidechain"));
    }

    private static @Nullable Double number(Options given, String name, double max) {
        return given.has(name) ? given.number(name, 0, 0, max) : null;
    }

    private @Nullable String file(Options given, String name) {
        return given.string(name).map(folder::toRead).map(Path::toString).orElse(null);
    }
}
