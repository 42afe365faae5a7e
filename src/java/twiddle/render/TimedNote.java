package twiddle.render;

import java.util.ArrayList;
import java.util.List;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.pattern.Controls;
import twiddle.pattern.Pitches;
import twiddle.planner.Part;
import twiddle.time.Timeline;

/**
 * A note that a job places in seconds, and that sounds once.
 *
 * @param length infinite for one that is held to the end
 */
public record TimedNote(double pitch, double start, double length, double velocity) {
    private static final double VELOCITY = Controls.DEFAULT.velocity();
    private static final int HIGHEST_PITCH = 127;

    /** From the keys :note, :hold, :velocity and :note-list of a plugin in a chain. */
    static List<TimedNote> of(Options link) {
        if (link.has("hold") && !link.has("note"))
            throw new TwiddleException("A plugin of the :chain has a :hold, but no :note for it.");
        boolean struck = link.has("note") || link.has("note-list");
        double velocity = struck ? link.number("velocity", VELOCITY, 0, 1) : VELOCITY;
        List<TimedNote> notes = new ArrayList<>();
        link.find("note").ifPresent(note -> notes.add(new TimedNote(pitch(note), 0, length(link, "hold"), velocity)));
        for (Object item : link.list("note-list")) {
            Options note = new Options(item, "a note of the :note-list", "note", "start", "length", "velocity");
            notes.add(new TimedNote(
                    pitch(note.require("note")),
                    note.number("start", 0, 0, Job.MAX_SECONDS),
                    length(note, "length"),
                    note.number("velocity", velocity, 0, 1)));
        }
        return List.copyOf(notes);
    }

    private static double length(Options options, String key) {
        double seconds = options.number(key, Double.POSITIVE_INFINITY, 0, Job.MAX_SECONDS);
        if (seconds == 0) throw Plain.expected(":" + key, "more than 0", 0);
        return seconds;
    }

    private static double pitch(Object note) {
        if (note instanceof Number) return Plain.number(note, ":note", 0, HIGHEST_PITCH);
        String name = note instanceof Key key ? key.name() : String.valueOf(note);
        if (name.matches("\\d{1,3}(\\.\\d+)?")) return pitch(Double.valueOf(name));
        return pitch(
                Pitches.of(name).orElseThrow(() -> Plain.expected(":note", "one pitch, such as 60 or \"c4\"", note)));
    }

    /** In seconds, of those that end. */
    static double lastEnd(List<TimedNote> notes) {
        return notes.stream()
                .mapToDouble(note -> note.start + note.length)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** A note with no velocity is left out. {@code frames} is the length of the music. */
    static Part part(List<TimedNote> notes, Timeline timeline, long frames, Inlet to) {
        return new ListedCues(notes.stream()
                .filter(note -> note.velocity > 0)
                .map(note -> note.cue(timeline, frames, to))
                .toList());
    }

    private Cue cue(Timeline timeline, long frames, Inlet to) {
        long first = Math.round(start * timeline.rate());
        long last = Math.max(first + 1, Math.min(frames, Math.round((start + length) * timeline.rate())));
        return new Cue.Note(first, to, 0, pitch, velocity, timeline.barAt(last), false);
    }
}
