package twiddle.engine;

import twiddle.processor.Event;

/** Turns cues into events in the nodes' schedules. Audio thread. */
final class Dispatch {
    private final Event event = new Event();
    private BlockClock clock;
    private Graph graph;

    Dispatch(BlockClock clock, Graph graph) {
        this.clock = clock;
        this.graph = graph;
    }

    void use(BlockClock newClock, Graph newGraph) {
        clock = newClock;
        graph = newGraph;
    }

    /** Plays any cue but a glide at a frame counted from bar 0, on behalf of a cue sequence. */
    void play(Cue cue, long at, Object owner) {
        long frame = clock.frameOf(at);
        if (!(cue instanceof Cue.Note note)) playOther(cue, frame, owner);
        else if (at <= note.frame() || clock.frameAt(note.endBar()) > frame) play(note, frame, note.endBar(), owner);
    }

    /** Plays any cue but a glide at an engine frame, whatever its own times are. */
    void playUnplanned(Cue cue, long frame, NoteLength length) {
        if (cue instanceof Cue.Note note) play(note, frame, PendingEvent.HELD, length);
        else playOther(cue, frame, length);
    }

    private void playOther(Cue cue, long frame, Object owner) {
        // Not a pattern switch: that is linked, with allocation, on first use.
        if (cue instanceof Cue.Turn turn) {
            if (turn.onCurve()) turn.knob().glide(frame, turn.normalized());
            else turn.knob().turn(frame, turn.normalized());
        } else if (cue instanceof Cue.Message message) {
            message.to().post(frame, message.event(), PendingEvent.rankOf(message.event()), PendingEvent.HELD, owner);
        } else {
            graph.release(frame, owner);
        }
    }

    /** Plays a glide's points from one index up to another. Those before {@code now} are played then, and counted. */
    int play(Cue.Glide glide, int from, int to, long now) {
        int late = Math.max(0, Math.min(to, glide.pointsBefore(now)) - from);
        int singly = clock instanceof Clock ? from + late : to;
        for (int i = from; i < singly; i++)
            glide.knob().glide(clock.frameOf(Math.max(now, glide.frameOf(i))), glide.positions()[i]);
        if (singly < to) glide.knob().glide(clock.frameOf(0), glide, singly, to);
        return late;
    }

    private void play(Cue.Note note, long frame, double endBar, Object owner) {
        int pitch = (int) Math.round(note.pitch());
        event.set(Event.NOTE_ON, note.channel(), pitch, note.velocity()).tuning = Event.tuningOf(note.pitch());
        event.extras = note.extras();
        note.to().post(frame, event, note.keyswitch() ? PendingEvent.KEYSWITCH : PendingEvent.NOTE, endBar, owner);
    }
}
