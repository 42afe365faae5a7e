package twiddle.session;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.engine.Node;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.set.Keys;

/**
 * How a track is doing just now.
 *
 * @param level the recent peak after its fader, in dB, or null if it is silent
 * @param load the share of one core's time that its plugins take
 */
public record TrackReading(Key track, @Nullable Double level, double load) implements Data {
    private static final double SILENT = 1e-5;

    /** With the master last. */
    static List<TrackReading> of(LoadedSet loaded) {
        List<TrackReading> readings = new ArrayList<>();
        loaded.set().allTracks().forEach((key, track) -> {
            Slot fader = loaded.slots().get(Keys.fader(key));
            Node node = fader == null ? null : fader.node();
            double peak = node == null ? 0 : node.meter().peak();
            double load = track.chain().stream()
                    .flatMap(stage -> Stream.ofNullable(loaded.slots().get(stage.key())))
                    .mapToDouble(Slot::processorLoad)
                    .sum();
            readings.add(new TrackReading(key, peak < SILENT ? null : 20 * Math.log10(peak), load));
        });
        readings.sort(Comparator.comparing(reading -> reading.track.equals(Keys.MASTER)));
        return readings;
    }

    @Override
    public Object data() {
        return Plain.map("track", track, "level", level, "load", load);
    }
}
