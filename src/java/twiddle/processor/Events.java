package twiddle.processor;

import java.util.Arrays;
import twiddle.base.Limit;

/** A list of events in slots that are used again and again. One thread at a time. */
public final class Events {
    @Limit("Events out of one plugin, or from MIDI input, in one block; more are dropped")
    public static final int CAPACITY = 512;

    private Event[] slots = {};
    private int size;

    /** A list that never allocates once it is made. */
    public Events() {
        this(false);
    }

    /** Offline, slots are made as they are needed, since a short render would never use most of them. */
    public Events(boolean offline) {
        if (!offline) grow(CAPACITY + 1);
    }

    private void grow(int count) {
        int old = slots.length;
        slots = Arrays.copyOf(slots, count);
        for (int i = old; i < count; i++) slots[i] = new Event();
    }

    /** The next slot, to be filled in. When the list is full, what is written to it goes nowhere. */
    public Event add() {
        if (size == slots.length) grow(Math.min(2 * size + 1, CAPACITY + 1));
        return slots[size < CAPACITY ? size++ : CAPACITY];
    }

    public Event get(int index) {
        return slots[index];
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == CAPACITY;
    }

    public void clear() {
        size = 0;
    }
}
