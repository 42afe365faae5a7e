package twiddle.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.param.ParamInfo;
import twiddle.processor.Changes;
import twiddle.rack.Slot;
import twiddle.set.PluginSpec;

/** Sets each parameter to a few places, and tries whether the value and the text shown there lead back to it. */
final class ParameterTrial {
    private static final double[] POSITIONS = {0, 0.27, 0.5, 0.81, 1};
    private static final double SAME_PLACE = 1e-3;
    private static final int LISTED = 3;

    private final Slot slot;
    private final List<String> faults = new ArrayList<>();

    private ParameterTrial(Slot slot) {
        this.slot = slot;
    }

    static Finding run(TestPiece piece) {
        try (Slot slot = Slot.open(TestPiece.KEY, new PluginSpec(piece.plugin(), null, false, false))) {
            ParameterTrial trial = new ParameterTrial(slot);
            List<ParamInfo> settings = settings(slot);
            for (ParamInfo p : settings) {
                piece.pulse();
                trial.tryParameter(p);
            }
            List<String> faults = trial.faults;
            if (faults.isEmpty())
                return Finding.ok(
                        settings.isEmpty()
                                ? "it has none"
                                : "the values and texts of all " + settings.size() + " set them back");
            return Finding.failure(faults.size() + " of " + settings.size() + " are not set back. "
                    + String.join(" ", faults.subList(0, Math.min(LISTED, faults.size()))));
        }
    }

    /** Not the meters, nor the choice of a program. */
    static List<ParamInfo> settings(Slot slot) {
        return slot.parameters().visible().stream()
                .filter(p -> !p.is(ParamInfo.Flag.READ_ONLY) && !p.is(ParamInfo.Flag.PROGRAM_CHANGE))
                .toList();
    }

    static boolean isSameSetting(Slot slot, ParamInfo p, double a, double b) {
        if (Math.abs(a - b) <= SAME_PLACE) return true;
        int _ = slot.values().steps(p); // measuring it mends its texts
        String text = slot.conversions().text(p.id(), a);
        return !text.isEmpty() && text.equals(slot.conversions().text(p.id(), b));
    }

    private void tryParameter(ParamInfo p) {
        double initial = slot.plugin().value(p.id());
        int steps = slot.values().steps(p);
        for (double wanted : POSITIONS) {
            double position = steps == 0 ? wanted : Math.rint(wanted * steps) / steps;
            String text = showAt(p, position);
            Optional<String> fault = setBack(p, slot.values().real(p, position), position, text)
                    .or(() -> text.isEmpty() ? Optional.empty() : setBack(p, text, position, text));
            fault.ifPresent(faults::add);
            if (fault.isPresent()) break;
        }
        showAt(p, initial);
    }

    private Optional<String> setBack(ParamInfo p, Object value, double position, String text) {
        try {
            double found = slot.values().normalize(p, value);
            String shown = showAt(p, found);
            if (Math.abs(found - position) <= SAME_PLACE || (!text.isEmpty() && shown.equals(text)))
                return Optional.empty();
            return Optional.of(
                    p.title() + " shows " + Plain.show(shown) + " when it is set to " + Plain.show(value) + ".");
        } catch (TwiddleException e) {
            return Optional.of(TwiddleException.describe(e));
        }
    }

    /** The plugin's own word, once it has the value. */
    private String showAt(ParamInfo p, double position) {
        slot.plugin().set(Changes.of(Map.of(p.id(), position)));
        return slot.plugin().conversions().text(p.id(), position);
    }
}
