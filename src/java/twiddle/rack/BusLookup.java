package twiddle.rack;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.engine.Engine;
import twiddle.processor.Bus;
import twiddle.processor.Setup;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.PluginSpec;
import twiddle.set.Sidechain;
import twiddle.set.Track;

/** Finds a plugin's buses by name or index, and which of them a set uses. */
public final class BusLookup {
    private BusLookup() {}

    /** The input that a sidechain feeds when the user names none. */
    public static int firstAuxInput(Slot slot) {
        List<Bus> inputs = slot.plugin().layout().inputs();
        return IntStream.range(0, inputs.size())
                .filter(index -> !inputs.get(index).main())
                .findFirst()
                .orElseThrow(() -> new TwiddleException(
                        "A sidechain is not supported by " + slot + ": it has no auxiliary input."));
    }

    public static int input(Slot slot, Object bus) {
        return find(slot.plugin().layout().inputs(), bus, slot.key() + " has no input ");
    }

    public static int output(Slot slot, Object bus) {
        return find(slot.plugin().layout().outputs(), bus, slot.key() + " has no output ");
    }

    private static int find(List<Bus> buses, Object wanted, String complaint) {
        String name = Names.key(wanted instanceof Key key ? key.name() : wanted.toString());
        for (int index = 0; index < buses.size(); index++) {
            if (wanted instanceof Number n
                    ? n.doubleValue() == index
                    : Names.key(buses.get(index).name()).equals(name)) {
                return index;
            }
        }
        String all = IntStream.range(0, buses.size())
                .mapToObj(index -> index + " " + Plain.show(buses.get(index).name()))
                .collect(Collectors.joining(", "));
        throw new TwiddleException(complaint + Plain.show(wanted) + ". It has " + (all.isEmpty() ? "none" : all) + ".");
    }

    /** How a slot must be activated for a set: with the buses that it uses, and no others. */
    static Setup setup(Slot slot, LiveSet set, Engine engine, RackEndpoints endpoints) {
        Set<Integer> inputs = new HashSet<>();
        Set<Integer> outputs = new HashSet<>();
        for (Sidechain sidechain : set.sidechains()) {
            // Some plugins stop listening to their main input as soon as a sidechain is on.
            boolean off = sidechain.from().equals(Keys.SIDECHAIN)
                    && !endpoints.nodes().containsKey(Keys.SIDECHAIN);
            if (!off && sidechain.plugin().equals(slot.key())) inputs.add(input(slot, sidechain.bus()));
        }
        for (Track track : set.tracks().values()) {
            for (Track.ChainItem stage : track.chain()) {
                if (stage.bus() != null && stage.key().equals(slot.key())) outputs.add(output(slot, stage.bus()));
            }
        }
        outputs.remove(0);
        PluginSpec spec = set.plugins().get(slot.key());
        boolean doublePrecision = spec != null && spec.doublePrecision();
        int channels = spec == null || spec.info().isJvmProcessor() ? 0 : endpoints.dawChannels();
        return new Setup(
                engine.rate(), engine.maxBlock(), engine.isOffline(), doublePrecision, channels, inputs, outputs);
    }
}
