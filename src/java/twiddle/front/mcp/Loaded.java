package twiddle.front.mcp;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.session.Session;
import twiddle.set.Keys;

/** The set's plugins, and which of them a call means. The VST3 MCP Wrapper holds one, so its clients give no key. */
record Loaded(Supplier<Session> source) {
    static final Key DEFAULT = Keys.DEFAULT_PLUGIN;

    static final Schema KEYED = Schema.EMPTY.with(
            "key", "string", "Which plugin. Not needed if only one is loaded, or for one loaded without a key.");

    /** Found only when it is needed, since in a DAW that may take an instance. */
    Session session() {
        return source.get();
    }

    List<Slot> slots() {
        return session().keys().stream()
                .flatMap(key -> LoadedSet.ifThere(() -> session().plugins().slot(key)).stream())
                .toList();
    }

    Key key(Options arguments) {
        if (arguments.has("key")) return Key.of(arguments.require("key"));
        List<Key> keys = slots().stream().map(Slot::key).toList();
        if (keys.isEmpty() && session().plugins().anyIsMissing())
            throw new TwiddleException(
                    "The set's plugin is missing from this machine. Its settings are kept, until load_plugin replaces it.");
        if (keys.isEmpty()) throw new TwiddleException("No plugin is loaded. Call load_plugin first.");
        if (keys.contains(DEFAULT)) return DEFAULT;
        if (keys.size() == 1) return keys.getFirst();
        throw new TwiddleException("Several plugins are loaded. Give key one of "
                + keys.stream().map(Key::name).collect(Collectors.joining(", ")) + ".");
    }
}
