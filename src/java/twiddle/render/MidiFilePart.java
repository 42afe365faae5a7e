package twiddle.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.media.MidiFile;
import twiddle.planner.Part;
import twiddle.processor.Event;
import twiddle.time.Meter;
import twiddle.time.Timeline;

/** A MIDI file as a part, stamped once against a render's timeline. */
final class MidiFilePart {
    private final List<Cue> cues = new ArrayList<>();
    private final Timeline timeline;
    private final Inlet to;

    static Part of(MidiFile file, Timeline timeline, Inlet to) {
        return new ListedCues(new MidiFilePart(file, timeline, to).cues);
    }

    private MidiFilePart(MidiFile file, Timeline timeline, Inlet to) {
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
}
