package twiddle.front.mcp;

import static twiddle.front.mcp.Tool.Effect.CHANGES;
import static twiddle.front.mcp.Tool.Effect.READS;

import io.modelcontextprotocol.spec.McpSchema.Content;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;
import twiddle.rack.Slot;
import twiddle.session.PluginOperations;
import twiddle.set.Keys;

/** Finds, loads and unloads plugins. The answers have the VST3 MCP Wrapper's shapes, with more fields. */
record PluginTools(Loaded loaded) {
    private static final Schema AVAILABLE =
            Schema.EMPTY.with("details", "boolean", "Give each one's name, vendor and category as well as its path.");

    private static final Schema LOAD = Schema.EMPTY
            .with("path", "string", "A path from list_available_plugins, or a plugin's name.")
            .with("key", "string", "What to call it; \"plugin\" by default. It replaces any plugin of that key.")
            .with("class", "string", "For a bundle of several plugins, the name of one.")
            .requiring("path");

    List<Tool> all() {
        return List.of(
                new Tool(
                        "list_available_plugins",
                        "Lists the installed VST3 and CLAP plugins, and the built-in sampler, reverb and delay. A name that both formats have means the VST3 plugin; NAME.clap or a path chooses the other.",
                        READS,
                        AVAILABLE,
                        this::available),
                new Tool(
                        "load_plugin",
                        "Loads an installed plugin. An instrument can play at once. An effect needs set_track, except in a DAW.",
                        CHANGES,
                        LOAD,
                        this::load),
                new Tool("unload_plugin", "Removes a plugin and its patterns.", CHANGES, Loaded.KEYED, this::unload),
                new Tool(
                        "get_loaded_plugin",
                        "Describes a loaded plugin, and lists all of them.",
                        READS,
                        Loaded.KEYED,
                        this::get));
    }

    private List<Content> available(Options arguments) {
        boolean details = arguments.flag("details", false);
        List<PluginInfo> all = PluginOperations.available();
        return List.of(Answers.json(
                details
                        ? all
                        : all.stream().map(PluginInfo::pathOrName).distinct().toList()));
    }

    private List<Content> load(Options arguments) {
        Key key = Keys.own(arguments.find("key").orElse(Loaded.DEFAULT));
        PluginInfo plugin = Installed.find(
                PluginOperations.available(), arguments.string("path").orElseThrow(), arguments.string("class"));
        loaded.session().plugins().load(key, plugin.pathOrName(), Plain.map("class", plugin.classId()));
        return List.of(Answers.json(
                Plain.map("status", "loaded", "path", plugin.pathOrName(), "key", key, "name", plugin.name())));
    }

    private List<Content> unload(Options arguments) {
        loaded.session().plugins().unload(loaded.key(arguments));
        return List.of(Answers.text("Plugin unloaded"));
    }

    private List<Content> get(Options arguments) {
        List<Slot> slots = loaded.slots();
        Key wanted = Key.of(arguments.find("key").orElse(Loaded.DEFAULT));
        Optional<Slot> slot = slots.stream()
                .filter(each -> each.key().equals(wanted))
                .findFirst()
                .or(() -> slots.stream().filter(_ -> !arguments.has("key")).findFirst());
        Map<Object, Object> answer = Plain.map("loaded", slot.isPresent(), "path", "none");
        slot.ifPresent(found -> answer.putAll(describe(found)));
        answer.putAll(
                Plain.map("plugins", slots.stream().map(PluginTools::describe).toList()));
        return List.of(Answers.json(answer));
    }

    private static Map<Object, Object> describe(Slot slot) {
        PluginInfo info = slot.plugin().info();
        return Plain.map(
                "key", slot.key(), "name", info.name(), "path", info.pathOrName(), "instrument", info.instrument());
    }
}
