package twiddle.device;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Plain;

/** The names of the MIDI ports that twiddle can listen to (inputs) and send to (outputs). */
public record MidiPorts(List<String> inputs, List<String> outputs) implements Data {
    static final MidiPorts NONE = new MidiPorts(List.of(), List.of());

    @Override
    public Object data() {
        return Plain.map("inputs", inputs, "outputs", outputs);
    }

    MidiPorts and(MidiPorts more) {
        return new MidiPorts(
                Stream.concat(inputs.stream(), more.inputs.stream()).toList(),
                Stream.concat(outputs.stream(), more.outputs.stream()).toList());
    }

    String input(String wanted) {
        return find("input", wanted, inputs);
    }

    String output(String wanted) {
        return find("output", wanted, outputs);
    }

    private static String find(String kind, String wanted, List<String> names) {
        if (names.contains(wanted)) return wanted;
        String part = wanted.toLowerCase(Locale.ROOT);
        List<String> matches = names.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(part))
                .toList();
        if (matches.size() == 1) return matches.getFirst();
        if (!matches.isEmpty()) {
            throw new TwiddleException("Several MIDI " + kind + "s match " + Plain.show(wanted) + ": "
                    + String.join(", ", matches) + ". Give more of the name.");
        }
        String advice =
                names.isEmpty() ? " There are none; is the device plugged in?" : Names.suggestion(wanted, names);
        throw new TwiddleException("No MIDI " + kind + " is called " + Plain.show(wanted) + "." + advice);
    }
}
