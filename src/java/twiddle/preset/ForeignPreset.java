package twiddle.preset;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import twiddle.base.TwiddleException;

/** Names the presets that only their own plugin or host can read. */
final class ForeignPreset {
    private static final String VST2 = "a VST2 preset or bank";
    private static final Map<String, String> BY_EXTENSION = Map.ofEntries(
            Map.entry("fxp", VST2),
            Map.entry("fxb", VST2),
            Map.entry("aupreset", "an Audio Unit preset"),
            Map.entry("ttl", "an LV2 preset"),
            Map.entry("clap-preset", "a CLAP preset"),
            Map.entry("syx", "a SysEx dump"),
            Map.entry("adv", "an Ableton Live preset"),
            Map.entry("bwpreset", "a Bitwig preset"),
            Map.entry("vital", "a preset in Vital's own format"),
            Map.entry("h2p", "a preset in u-he's own format"),
            Map.entry("ffp", "a preset in FabFilter's own format"),
            Map.entry("serumpreset", "a preset in Serum's own format"),
            Map.entry("nksf", "a preset in Native Instruments' own format"));

    private ForeignPreset() {}

    static boolean isNamedAsOne(String name) {
        return BY_EXTENSION.containsKey(extension(name));
    }

    static String extension(String name) {
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    static TwiddleException refusal(Path file, byte[] bytes, String wanted, String extension) {
        if (bytes.length == 0) return new TwiddleException(file + " is empty (0 bytes), so it holds no preset.");
        String kind = Presets.startsWith(bytes, "CcnK")
                ? VST2
                : BY_EXTENSION.getOrDefault(extension(file.toString()), "a vendor's own format, or no preset at all");
        return new TwiddleException(file + " is not " + wanted + ": it is " + kind
                + ". Load it in the plugin's editor, then save it from twiddle as a ." + extension + ".");
    }
}
