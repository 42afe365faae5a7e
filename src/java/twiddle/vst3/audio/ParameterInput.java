package twiddle.vst3.audio;

import twiddle.processor.Events;
import twiddle.vst3.com.Teardown;

/** Gathers a block's parameter changes, one queue for each parameter, where the last value wins. Audio thread. */
final class ParameterInput {
    final BlockList list;
    private final int[] ids;

    /** Where each parameter stood in the list when it was last there; {@link #ids} tells whether it still does. */
    private final int[] slots;

    private int count;

    ParameterInput(int parameters, Teardown teardown) {
        ids = new int[parameters + Events.CAPACITY];
        slots = new int[parameters];
        list = BlockList.ofChanges(ids.length, teardown);
    }

    /** {@code place} is the parameter's in the value table; a MIDI mapping may name one that has none. */
    void put(int place, int id, double value) {
        int slot = place == IntIndex.ABSENT ? search(id) : slots[place];
        if (slot >= count || ids[slot] != id) {
            if (count == ids.length) return;
            slot = count++;
            ids[slot] = id;
            if (place != IntIndex.ABSENT) slots[place] = slot;
        }
        list.putChange(slot, id, value);
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Shows the plugin what was gathered, and starts afresh. */
    void publish() {
        list.resize(count);
        count = 0;
    }

    private int search(int id) {
        int slot = 0;
        while (slot < count && ids[slot] != id) slot++;
        return slot;
    }
}
