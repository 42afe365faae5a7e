package twiddle.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.processor.Event;

/**
 * The events that one node has yet to take, as a heap over slots made in advance. When it is full, new notes are
 * refused; but a setting replaces the last one queued for the same thing, or takes a reserved slot, so its final value
 * always arrives. Offline it grows instead. One thread at a time.
 */
final class PendingEventHeap {
    @Limit("Events waiting for one plugin in live play; then new notes are dropped and counted, and settings merged")
    static final int CAPACITY = 4096;

    /** Room for final values of MIDI controllers, beside the one slot reserved for each parameter. */
    private static final int RESERVE = 512;

    private static final int FIRST_OFFLINE_SLOTS = 4;

    private final boolean grows;
    private PendingEvent[] heap = {};
    private int size;
    private long arrivals;

    PendingEventHeap(int parameters, boolean offline) {
        grows = offline;
        resize(offline ? FIRST_OFFLINE_SLOTS : CAPACITY + RESERVE + parameters);
    }

    private void resize(int slots) {
        int old = heap.length;
        heap = Arrays.copyOf(heap, slots);
        for (int i = old; i < slots; i++) heap[i] = new PendingEvent();
    }

    /** False if the event was not queued as it is: refused, or merged with another. */
    boolean add(long frame, Event event, int rank, double endBar, @Nullable Object owner) {
        if (grows && size == heap.length) resize(2 * size);
        if (!grows
                && size >= CAPACITY
                && (rank != PendingEvent.SETTING || merge(frame, event) || size == heap.length)) {
            return false;
        }
        PendingEvent slot = heap[size];
        slot.event.copy(event);
        slot.frame = frame;
        slot.rank = rank;
        slot.arrival = arrivals++;
        slot.endBar = endBar;
        slot.owner = owner;
        int at = size++;
        for (; at > 0 && slot.isBefore(heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
        heap[at] = slot;
        return true;
    }

    private boolean merge(long frame, Event event) {
        PendingEvent last = null;
        for (int i = 0; i < size; i++) {
            boolean same = heap[i].event.setsSameAs(event);
            if (same && (last == null || last.isBefore(heap[i]))) last = heap[i];
        }
        if (last != null && last.frame <= frame) last.event.copy(event);
        return last != null;
    }

    /** Shortens to one frame the queued notes that an event or a release would have ended, had there been room. */
    void cutShort(@Nullable Event noteOff, @Nullable Object owner) {
        for (int i = 0; i < size; i++) {
            PendingEvent queued = heap[i];
            boolean meant = noteOff == null
                    ? owner == null || owner.equals(queued.owner)
                    : queued.event.channel == noteOff.channel && queued.event.number == noteOff.number;
            if (meant) queued.endBar = Double.NEGATIVE_INFINITY;
        }
    }

    /** Gives the next number in the order of arrival, for a curve point that is queued outside this heap. */
    long arrive() {
        return arrivals++;
    }

    /** Whether the earliest event comes before a setting with this frame and this number in the order of arrival. */
    boolean hasBefore(long frame, long arrival) {
        return size > 0 && heap[0].isBefore(frame, PendingEvent.SETTING, arrival);
    }

    long nextFrame() {
        return size == 0 ? Long.MAX_VALUE : heap[0].frame;
    }

    /** The earliest event, left where it is. */
    Event peek() {
        return heap[0].event;
    }

    /** Hands over every event, in order. */
    void moveTo(NodeSchedule other) {
        while (size > 0) {
            PendingEvent next = take();
            other.post(next.frame, next.event, next.rank, next.endBar, next.owner);
            next.owner = null;
        }
    }

    /** The earliest event, good until the next {@link #add}. */
    PendingEvent take() {
        PendingEvent first = heap[0];
        PendingEvent moved = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && heap[child + 1].isBefore(heap[child])) child++;
            if (!heap[child].isBefore(moved)) break;
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = moved;
        heap[size] = first;
        return first;
    }
}
