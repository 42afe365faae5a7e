package twiddle.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.rack.Slot;
import twiddle.rack.Version1Values;
import twiddle.render.ChainLink;
import twiddle.sweep.design.Axis;

/** Rewrites the render job of a row from a sweep folder of version 1, so that it means today what it meant there. */
final class Version1JobUpgrade {
    private static final Key AUTOMATE = new Key("automate");

    private Version1JobUpgrade() {}

    static Map<Object, Object> upgrade(Map<Object, Object> job, List<ChainLink> chain) {
        List<Object> links = new ArrayList<>();
        for (Object given : Plain.list(job.get(SweepJob.CHAIN), ":chain")) {
            ChainLink link = chain.get(links.size());
            Map<Object, Object> entries = Plain.entries(given, "A plugin");
            try (Slot slot = Slot.open(link.key(), link.spec())) {
                Version1Values values = new Version1Values(slot);
                entries.computeIfPresent(SweepJob.PARAMS, (_, params) -> replaced(params, values::value));
                entries.computeIfPresent(AUTOMATE, (_, patterns) -> replaced(patterns, values::values));
            }
            links.add(entries);
        }
        return Axis.with(job, SweepJob.CHAIN, links);
    }

    private static Object replaced(Object byName, BinaryOperator<Object> change) {
        Map<Object, Object> entries = Plain.entries(byName, "A plugin's values");
        entries.replaceAll(change);
        return entries;
    }
}
