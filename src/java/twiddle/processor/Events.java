package twiddle.processor;

import twiddle.base.Limit;

/** A list of events that never allocates once it is made. One thread at a time. */
public final class Events {
    @Limit("Events out of one plugin, or from MIDI input, in one block; more are dropped")
    public static final int CAPACITY = 512;

    private final Event[] slots = new Event[CAPACITY + 1];
    private int size;

    public Events() {
        for (int i = 0; i < slots.length; i++) slots[i] = new Event();
    }

    /** The next slot, to be filled in. When the list is full, what is written to it goes nowhere. */
    public Event add() {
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
