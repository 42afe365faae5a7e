package twiddle.processor;

import java.util.Map;

/** Tidal's names for drums, and the notes that General MIDI gives them. */
public final class DrumNames {
    public static final Map<String, Integer> NOTES = Map.ofEntries(
            Map.entry("bd", 36),
            Map.entry("rim", 37),
            Map.entry("sd", 38),
            Map.entry("cp", 39),
            Map.entry("hh", 42),
            Map.entry("lt", 45),
            Map.entry("oh", 46),
            Map.entry("mt", 47),
            Map.entry("cr", 49),
            Map.entry("ht", 50),
            Map.entry("rd", 51));

    private DrumNames() {}
}
