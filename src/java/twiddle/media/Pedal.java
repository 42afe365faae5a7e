package twiddle.media;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import twiddle.media.MidiFile.Control;
import twiddle.media.MidiFile.Note;

/** Plays the sustain pedal into the lengths of notes. */
final class Pedal {
    private Pedal() {}

    /** A note let go under the pedal lasts until the pedal lifts or its key is struck again. */
    static List<Note> lengthen(MidiFile file) {
        Map<Integer, NavigableMap<Double, Double>> presses = presses(file);
        Map<List<Integer>, Double> nextStrike = new HashMap<>();
        List<Note> notes = new ArrayList<>();
        for (Note note : file.notes().reversed()) {
            var press = presses.getOrDefault(note.channel(), new TreeMap<>()).lowerEntry(note.end());
            Double struck = nextStrike.put(List.of(note.channel(), note.pitch()), note.at());
            double held = press == null ? 0 : Math.min(press.getValue(), struck == null ? file.length() : struck);
            double end = Math.max(note.end(), held);
            notes.add(new Note(note.at(), end, note.channel(), note.pitch(), note.velocity(), note.releaseVelocity()));
        }
        return List.copyOf(notes.reversed());
    }

    /** By channel, from each time the pedal goes down to when it comes up. */
    private static Map<Integer, NavigableMap<Double, Double>> presses(MidiFile file) {
        Map<Integer, NavigableMap<Double, Double>> presses = new HashMap<>();
        Map<Integer, Double> downSince = new HashMap<>();
        for (Control control : file.controls()) {
            if (control.number() != MidiFile.SUSTAIN) continue;
            var spans = presses.computeIfAbsent(control.channel(), _ -> new TreeMap<>());
            if (control.value() >= 0.5) {
                spans.put(downSince.computeIfAbsent(control.channel(), _ -> control.at()), file.length());
            } else if (downSince.containsKey(control.channel())) {
                spans.put(downSince.remove(control.channel()), control.at());
            }
        }
        return presses;
    }
}
