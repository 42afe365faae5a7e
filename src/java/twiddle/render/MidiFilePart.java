package twiddle.render;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.media.MidiFile;
import twiddle.planner.Part;
import twiddle.planner.Window;
import twiddle.processor.Event;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/** A MIDI file as a part, stamped once against a render's timeline. */
final class MidiFilePart implements Part {
    private final List<Cue> cues = new ArrayList<>();
    private final Timeline timeline;
    private final Inlet to;

    MidiFilePart(MidiFile file, Timeline timeline, Inlet to) {
        this.timeline = timeline;
        this.to = to;
        for (MidiFile.Control control : file.controls()) {
            add(control.at(), new Event().set(Event.CONTROL, control.channel(), control.number(), control.value()));
        }
        for (MidiFile.Pressure key : file.pressures()) {
            add(key.at(), new Event().set(Event.POLY_PRESSURE, key.channel(), key.pitch(), key.value()));
        }
        for (MidiFile.SysEx message : file.sysEx()) {
            Event event = new Event().set(Event.SYSEX, 0, message.bytes().length, 0);
            event.bytes = message.bytes();
            add(message.at(), event);
        }
        addNotes(file.notes());
        cues.sort(Comparator.comparingLong(Cue::frame));
    }

    /** A pitch that is struck again while it sounds goes on until the later of the two notes ends. */
    private void addNotes(List<MidiFile.Note> notes) {
        double[][] ends = new double[16][128];
        for (MidiFile.Note note : notes) {
            double end = Math.max(ends[note.channel()][note.pitch()], note.end());
            ends[note.channel()][note.pitch()] = end;
            cues.add(new Cue.Note(
                    frameAt(note.at()),
                    to,
                    note.channel(),
                    note.pitch(),
                    note.velocity(),
                    timeline.barAtQuarter(end),
                    false));
        }
    }

    private void add(double quarter, Event event) {
        cues.add(new Cue.Message(frameAt(quarter), to, event));
    }

    private long frameAt(double quarter) {
        return timeline.frameAt(timeline.barAtQuarter(quarter));
    }

    /** A timeline with the file's time signatures, or else with the one given, and with its tempos. */
    static Timeline timeline(MidiFile file, int rate, Optional<Meter> meter, boolean withTempos) {
        Timeline timeline = new Timeline(rate, file.tempos().getFirst().bpm(), meter.orElse(Meter.COMMON));
        for (MidiFile.Signature signature : meter.isPresent() ? List.<MidiFile.Signature>of() : file.signatures()) {
            timeline = timeline.withMeter(
                    timeline.barAtQuarter(signature.at()), new Meter(signature.numerator(), signature.denominator()));
        }
        for (MidiFile.Tempo tempo : withTempos ? file.tempos() : List.<MidiFile.Tempo>of()) {
            timeline = timeline.withTempo(timeline.barAtQuarter(tempo.at()), tempo.bpm(), 0);
        }
        return timeline;
    }

    @Override
    public void cues(Window window, List<Cue> out) {
        long end = window.end() == null ? window.to() : Math.min(window.to(), window.frameAt(window.end()));
        // No cue compares equal, so the search gives the place of the first one in the window.
        int index = -1
                - Collections.binarySearch(
                        cues, new Cue.Release(window.from()), (cue, key) -> cue.frame() < key.frame() ? -1 : 1);
        for (; index < cues.size() && cues.get(index).frame() < end; index++) out.add(cues.get(index));
    }
}
