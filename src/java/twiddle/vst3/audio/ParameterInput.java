package twiddle.vst3.audio;

import twiddle.hosting.IntIndex;
import twiddle.hosting.Teardown;
import twiddle.processor.Events;

/** Gathers a block's parameter changes, one queue for each parameter, where the last value for a frame wins. Audio thread. */
final class ParameterInput {
    final BlockList list;
    private final int[] ids;

    /** Where each parameter stood in the list when it was last there; {@link #ids} tells whether it still does. */
    private final int[] slots;

    private int count;
    /** Those after the first of a queue, which fill the list from its end. */
    private int laterPoints;

    ParameterInput(int parameters, Teardown teardown) {
        ids = new int[parameters + Events.CAPACITY];
        slots = new int[parameters];
        list = BlockList.ofChanges(ids.length, teardown);
    }

    /** {@code place} is the parameter's in the value table; a MIDI mapping may name one that has none. */
    void put(int place, int id, double value, int offset) {
        int slot = place == IntIndex.ABSENT ? search(id) : slots[place];
        boolean full = count + laterPoints == ids.length;
        if (slot < count && ids[slot] == id) {
            if (list.addPoint(slot, value, offset, full ? -1 : ids.length - 1 - laterPoints)) laterPoints++;
        } else if (!full) {
            ids[count] = id;
            if (place != IntIndex.ABSENT) slots[place] = count;
            list.putChange(count++, id, value, offset);
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Shows the plugin what was gathered, and starts afresh. */
    void publish() {
        list.resize(count);
        count = 0;
        laterPoints = 0;
    }

    private int search(int id) {
        int slot = 0;
        while (slot < count && ids[slot] != id) slot++;
        return slot;
    }
}
