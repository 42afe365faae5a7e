package twiddle.preset;

import java.nio.file.Path;
import java.util.Map;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.StoredState;

/** The preset file of a plugin whose format has none: EDN, with the state as a set holds it. */
final class TwiddlePreset {
    static final String EXTENSION = "twpreset";

    private static final Key FORMAT = new Key("twiddle/preset");
    private static final int VERSION = 1;

    private TwiddlePreset() {}

    static boolean isOne(Path file, byte[] bytes) {
        return ForeignPreset.extension(file.toString()).equals(EXTENSION)
                || Presets.startsWith(bytes, "{:format " + FORMAT);
    }

    static String text(PluginInfo plugin, PluginState state) {
        return Edn.pretty(Plain.map(
                "format",
                FORMAT,
                "version",
                VERSION,
                "plugin",
                Plain.map("name", plugin.name(), "format", new Key(plugin.format()), "class-id", plugin.classId()),
                "state",
                StoredState.data(state)));
    }

    static PluginState read(Path file, PluginInfo plugin) {
        if (!(Edn.read(file) instanceof Map<?, ?> data) || !FORMAT.equals(data.get(new Key("format"))))
            throw new TwiddleException(file + " is not a preset of twiddle's: it has no :format " + FORMAT + ".");
        long version = Plain.integer(data.get(new Key("version")), "The :version of " + file, 1, Integer.MAX_VALUE);
        if (version > VERSION)
            throw new TwiddleException(file + " is a preset of version " + version + ", and this twiddle reads version "
                    + VERSION + ". Update twiddle.");
        Options preset = new Options(data, file.toString(), "format", "version", "plugin", "state");
        Options owner = new Options(preset.require("plugin"), "the plugin of " + file, "name", "format", "class-id");
        if (!owner.require("format").equals(new Key(plugin.format()))
                || !owner.require("class-id").equals(plugin.classId()))
            throw Presets.forAnother(
                    file,
                    owner.string("name").orElse("") + " in the format " + Plain.show(owner.require("format")),
                    plugin);
        return StoredState.read(preset.require("state"), file.toString());
    }
}
