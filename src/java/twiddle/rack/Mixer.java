package twiddle.rack;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import twiddle.data.Key;
import twiddle.processor.Plugin;
import twiddle.processor.jvm.ProcessorType;
import twiddle.set.Keys;
import twiddle.set.LiveSet;

/** The slots that a set needs. Faders, sends and macros are plugins too, so they are set and automated like any. */
public final class Mixer {
    /** A slot is kept for as long as its origin stays equal. */
    record Need(Object origin, Supplier<Plugin> load) {}

    private Mixer() {}

    static Map<Key, Need> needs(LiveSet set, boolean direct) {
        Map<Key, Need> needs = new LinkedHashMap<>();
        set.plugins().forEach((key, spec) -> {
            if (!spec.missing()) needs.put(key, new Need(spec, () -> PluginSpecs.load(spec)));
        });
        if (direct) return needs;
        set.allTracks().forEach((key, track) -> {
            needs.put(Keys.fader(key), of(Fader.TRACK));
            for (Key to : track.sends()) needs.put(Keys.send(key, to), of(Fader.SEND));
        });
        for (Key macro : set.macros().keySet()) needs.put(macro, of(Macro.TYPE));
        return needs;
    }

    /** A fader that is in no rack, for reading values before the real one is there. */
    public static Slot spareFader(Key key) {
        return new Slot(key, Fader.TRACK, Fader.TRACK.create());
    }

    private static Need of(ProcessorType type) {
        return new Need(type, type::create);
    }
}
