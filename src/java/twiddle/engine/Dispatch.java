package twiddle.engine;

import twiddle.processor.Event;

/** Turns cues into events in the nodes' schedules. Audio thread. */
final class Dispatch {
    private final Event event = new Event();
    private Clock clock;
    private Graph graph;

    Dispatch(Clock clock, Graph graph) {
        this.clock = clock;
        this.graph = graph;
    }

    void use(Clock newClock, Graph newGraph) {
        clock = newClock;
        graph = newGraph;
    }

    /** Plays any cue but a glide at a frame counted from bar 0, on behalf of a cue sequence. */
    void play(Cue cue, long at, Object owner) {
        long frame = clock.origin() + at;
        // Not a pattern switch: that is linked, with allocation, on first use.
        if (cue instanceof Cue.Turn turn) {
            if (turn.onCurve()) turn.knob().glide(frame, turn.normalized());
            else turn.knob().turn(frame, turn.normalized());
        } else if (cue instanceof Cue.Note note) {
            boolean missed = at > note.frame() && clock.frameAt(note.endBar()) <= frame;
            if (!missed) play(note, frame, owner);
        } else if (cue instanceof Cue.Message message) {
            message.to().post(frame, message.event(), PendingEvent.rankOf(message.event()), PendingEvent.HELD, owner);
        } else {
            graph.release(frame, owner);
        }
    }

    /** Plays a glide's points from one index up to another. Those before {@code now} are played then, and counted. */
    int play(Cue.Glide glide, int from, int to, long now) {
        int late = Math.max(0, Math.min(to, glide.pointsBefore(now)) - from);
        for (int i = from; i < from + late; i++) glide.knob().glide(clock.origin() + now, glide.positions()[i]);
        glide.knob().glide(clock.origin(), glide, from + late, to);
        return late;
    }

    private void play(Cue.Note note, long frame, Object owner) {
        int pitch = (int) Math.round(note.pitch());
        event.set(Event.NOTE_ON, note.channel(), pitch, note.velocity()).tuning =
                (float) (100 * (note.pitch() - pitch));
        note.to()
                .post(
                        frame,
                        event,
                        note.keyswitch() ? PendingEvent.KEYSWITCH : PendingEvent.NOTE,
                        note.endBar(),
                        owner);
    }
}
