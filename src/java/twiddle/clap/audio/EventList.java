package twiddle.clap.audio;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static twiddle.ffm.Native.MEMORY;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.putInt;
import static twiddle.ffm.NativeMemory.putLong;

import java.lang.foreign.MemorySegment;
import twiddle.clap.abi.EventStructs.InputEvents;
import twiddle.clap.abi.EventStructs.OutputEvents;
import twiddle.hosting.Teardown;
import twiddle.mainthread.NativeCalls;

/** The {@code List} of clap_host.c, which a plugin reads or writes without a call into Java. */
final class EventList {
    private static final long SIZE = NativeCalls.helper("twiddle_clap_size");
    private static final long GET = NativeCalls.helper("twiddle_clap_get");
    private static final long TRY_PUSH = NativeCalls.helper("twiddle_clap_try_push");
    private static final long SLOTS = 24;
    private static final long BYTES = 32;
    private static final long COUNT = 40;
    private static final long CAPACITY = 44;
    private static final long BYTES_USED = 48;
    private static final long BYTES_CAPACITY = 52;
    static final long SLOT_BYTES = 64;

    final long address;
    private final long slots;
    private final long bytes;
    private final int bytesCapacity;

    EventList(boolean input, int capacity, int bytesCapacity, Teardown teardown) {
        this.bytesCapacity = bytesCapacity;
        address = teardown.allocate(SLOT_BYTES * (capacity + 1) + bytesCapacity);
        slots = address + SLOT_BYTES;
        bytes = slots + SLOT_BYTES * capacity;
        if (input) {
            putLong(address + InputEvents.size, SIZE);
            putLong(address + InputEvents.get, GET);
        } else {
            putLong(address + OutputEvents.try_push, TRY_PUSH);
        }
        putLong(address + SLOTS, slots);
        putLong(address + BYTES, bytes);
        putInt(address + CAPACITY, capacity);
        putInt(address + BYTES_CAPACITY, bytesCapacity);
    }

    int size() {
        return getInt(address + COUNT);
    }

    long slot(int index) {
        return slots + SLOT_BYTES * index;
    }

    /** The caller has seen to it that there is room. */
    long add() {
        int count = size();
        putInt(address + COUNT, count + 1);
        return slot(count);
    }

    /** Gives the address of a copy that lasts until the list is cleared, or 0 if there is no room. */
    long keep(byte[] data, int start, int count) {
        int used = getInt(address + BYTES_USED);
        if (count < 0 || count > bytesCapacity - used || count > data.length - start) return 0;
        MemorySegment.copy(data, start, MEMORY, JAVA_BYTE, bytes + used, count);
        putInt(address + BYTES_USED, used + count);
        return bytes + used;
    }

    void clear() {
        putInt(address + COUNT, 0);
        putInt(address + BYTES_USED, 0);
    }
}
