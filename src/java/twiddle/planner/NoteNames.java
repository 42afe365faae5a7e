package twiddle.planner;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.processor.DrumNames;
import twiddle.processor.Keyswitches;

/** The words that a plugin takes for notes: its keyswitches, then its own names for keys, then the names of drums. */
public record NoteNames(Key plugin, List<Keyswitches.Switch> switches, Map<Integer, String> pitchNames) {
    boolean isKeyswitch(String word) {
        return keyswitch(word).isPresent();
    }

    private Optional<Integer> keyswitch(String word) {
        return switches.stream()
                .filter(known -> known.key().name().equals(Names.key(word)))
                .map(Keyswitches.Switch::lowNote)
                .findFirst();
    }

    /** An instrument has one sound for each drum, so bd:2 is bd. */
    int pitch(String word) {
        return keyswitch(word)
                .or(() -> pitchNames.entrySet().stream()
                        .filter(named -> Names.key(named.getValue()).equals(Names.key(word)))
                        .map(Map.Entry::getKey)
                        .min(Integer::compare))
                .or(() -> Optional.ofNullable(DrumNames.NOTES.get(word.replaceFirst(":[0-9]+$", ""))))
                .orElseThrow(() -> unknown(word));
    }

    private TwiddleException unknown(String word) {
        List<String> known = Stream.concat(
                        switches.stream().map(one -> one.key().name()),
                        pitchNames.values().stream().map(Names::key))
                .toList();
        String hint = known.isEmpty()
                ? ". Notes are written as in c4, eb3 or f#2, and drums as in bd, sd or hh. Twiddle Sampler plays samples by name."
                : ", nor a " + (switches.isEmpty() ? "key" : "keyswitch") + " of " + plugin + "."
                        + Names.suggestion(word, known);
        return new TwiddleException(Plain.show(word) + " is not a note" + hint);
    }
}
