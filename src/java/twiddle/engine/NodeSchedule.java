package twiddle.engine;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.Processor;

/** All that is due to one node, in order of time: events, the points of curves, and the ends of notes. Audio thread. */
final class NodeSchedule {
    private static final Event NO_EVENT = new Event();

    private final PendingEventHeap pendingEvents;
    private final Glides glides;
    private final SoundingNotes voices;
    private final Event point = new Event();
    private final AtomicLong dropped;
    /** Whether a controller that repeats on one frame waits for the next, with all that follows it. */
    private final boolean spreadsControllers;

    private @Nullable BlockClock clock;
    private boolean open;
    private int delay;

    NodeSchedule(int parameters, boolean offline, Processor processor, AtomicLong dropped) {
        spreadsControllers = processor.mergesControllers();
        pendingEvents = new PendingEventHeap(parameters, offline);
        glides = new Glides(parameters);
        voices = new SoundingNotes(offline, processor.takesUnpairedNotes());
        this.dropped = dropped;
    }

    /** Frames by which latency upstream makes the node's input late. Events and transport are held back to match. */
    int delay() {
        return delay;
    }

    /** While it is not open, it takes nothing. */
    void open(boolean isOpen, int inputDelay) {
        open = isOpen;
        if (inputDelay != delay) clock = null;
        delay = inputDelay;
    }

    void post(long frame, Event event, int rank, double endBar, @Nullable Object owner) {
        if (!open || pendingEvents.add(frame, event, rank, endBar, owner)) return;
        if (rank == PendingEvent.RELEASE) {
            releaseNow(owner);
        } else if (event.kind == Event.NOTE_OFF) {
            voices.releasePitch(event);
            pendingEvents.cutShort(event, null);
        } else {
            dropped.incrementAndGet();
        }
    }

    /** Queues a glide's points from one index up to another, with bar 0 at {@code origin}. */
    void glide(long origin, Knob.Reach reach, Cue.Glide glide, int from, int to) {
        if (!open) return;
        if (!glides.isFull()) {
            glides.add(origin + glide.frameOf(from), reach, glide, from, to, pendingEvents.arrive());
            return;
        }
        for (int i = from; i < to; i++) {
            point.param(reach.id(), reach.valueAt(glide.positions()[i]));
            post(origin + glide.frameOf(i), point, PendingEvent.SETTING, PendingEvent.HELD, null);
        }
    }

    void release(long frame, @Nullable Object owner) {
        post(frame + delay, NO_EVENT, PendingEvent.RELEASE, 0, owner);
    }

    /** Ends the sounding and queued notes of one owner, or with null of all. */
    void releaseNow(@Nullable Object owner) {
        voices.release(owner);
        pendingEvents.cutShort(null, owner);
    }

    /** A change of tempo moves the ends of notes. */
    void follow(BlockClock now) {
        if (!now.timelineIs(clock)) voices.restamp(now, delay);
        clock = now;
    }

    long nextFrame() {
        return Math.min(Math.min(pendingEvents.nextFrame(), glides.nextFrame()), voices.nextEnd());
    }

    /** Moves what is due into a block's list. What does not fit waits for the next frame. */
    void gather(long at, Events events) {
        BlockClock now = Objects.requireNonNull(clock);
        events.clear();
        voices.endDue(at, events);
        if (glides.nextFrame() <= at) gatherGlides(at, now, events);
        while (pendingEvents.nextFrame() <= at && takesNext(events)) deliver(pendingEvents.take(), at, now, events);
    }

    /** Adds, at their offsets, the DAW's events that come before a frame and before anything else that is due. */
    void gatherFromDaw(long at, long before, Events events) {
        BlockClock now = Objects.requireNonNull(clock);
        long limit = Math.min(before, Math.min(glides.nextFrame(), voices.nextEnd()));
        for (long frame;
                (frame = pendingEvents.nextFrame()) < limit && pendingEvents.peek().fromDaw && hasRoom(events); ) {
            int first = events.size();
            deliver(pendingEvents.take(), at, now, events);
            for (int i = first; i < events.size(); i++) events.get(i).offset = (int) Math.max(0, frame - at);
        }
    }

    private void gatherGlides(long at, BlockClock now, Events events) {
        for (int i = 0; i < glides.size(); i++) {
            Glides.Run run = glides.get(i);
            if (run.frame > at) continue;
            while (pendingEvents.hasBefore(run.frame, run.arrival) && takesNext(events))
                deliver(pendingEvents.take(), at, now, events);
            if (hasRoom(events)) run.takeInto(events.add());
        }
        glides.tidy();
    }

    private boolean takesNext(Events events) {
        Event next = pendingEvents.peek();
        return hasRoom(events) && !(spreadsControllers && !next.fromDaw && repeatsController(next, events));
    }

    private static boolean repeatsController(Event next, Events events) {
        boolean controller = next.kind == Event.CONTROL
                || next.kind == Event.REGISTERED_CONTROL
                || next.kind == Event.ASSIGNABLE_CONTROL;
        for (int i = 0; controller && i < events.size(); i++) {
            if (events.get(i).setsSameAs(next)) return true;
        }
        return false;
    }

    /** Hands over all that is waiting. Of a curve, only the latest point counts by now. */
    void moveTo(NodeSchedule other) {
        pendingEvents.moveTo(other);
        for (int i = 0; i < glides.size(); i++) {
            Glides.Run run = glides.get(i);
            long frame = run.frame;
            while (run.frame != Long.MAX_VALUE) {
                frame = run.frame;
                run.takeInto(point);
            }
            other.post(frame, point, PendingEvent.SETTING, PendingEvent.HELD, null);
        }
        glides.tidy();
    }

    /** A note-on may bring a note-off with it. */
    private static boolean hasRoom(Events events) {
        return events.size() < Events.CAPACITY - 1;
    }

    private void deliver(PendingEvent next, long at, BlockClock now, Events events) {
        next.event.offset = 0;
        if (next.rank == PendingEvent.RELEASE) {
            voices.release(next.owner);
            voices.endDue(at, events);
        } else if (next.event.kind == Event.NOTE_ON) {
            voices.start(next, at, now, delay, events);
        } else if (next.rank >= PendingEvent.NOTE) {
            voices.address(next.event, events);
        } else {
            events.add().copy(next.event);
        }
        next.owner = null;
    }
}
