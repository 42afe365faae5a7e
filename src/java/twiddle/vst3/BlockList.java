package twiddle.vst3;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import twiddle.vst3.abi.Base.FUnknown;
import twiddle.vst3.abi.Blocks.IParamValueQueue;
import twiddle.vst3.abi.Blocks.IParameterChanges;
import twiddle.vst3.abi.Method;
import twiddle.vst3.abi.Notes;
import twiddle.vst3.abi.Notes.IEventList;

/**
 * A list of parameter changes or of events in native memory, which process.c shows to the plugin:
 *
 * <pre>
 * 0 vtable | 8 items' vtable | 16 items | 24 bytes | 32 count | 36 capacity | 40 bytes used | 44 bytes' capacity
 * </pre>
 */
final class BlockList {
    /** A parameter's queue: {@code 0 vtable | 8 value | 16 ID | 20 offset | 24 points}. */
    static final long QUEUE_VALUE = 8;

    static final long QUEUE_ID = 16;
    static final long QUEUE_OFFSET = 20;
    static final long QUEUE_POINTS = 24;
    private static final long QUEUE_SIZE = 32;

    private static final long ITEM_VTABLE = 8;
    private static final long ITEMS = 16;
    private static final long BYTES = 24;
    private static final long COUNT = 32;
    private static final long CAPACITY = 36;
    private static final long BYTES_USED = 40;
    private static final long BYTES_CAPACITY = 44;
    private static final long HEAD_SIZE = 48;

    private static final long CHANGES_VTABLE = vtable(IParameterChanges.class);
    private static final long QUEUE_VTABLE = vtable(IParamValueQueue.class);
    private static final long EVENTS_VTABLE = vtable(IEventList.class);

    final long address;
    final int capacity;
    private final long itemSize;
    private final int byteCapacity;

    private BlockList(long vtable, long itemSize, int capacity, int byteCapacity, Teardown teardown) {
        this.itemSize = itemSize;
        this.capacity = capacity;
        this.byteCapacity = byteCapacity;
        address = teardown.allocate(HEAD_SIZE + itemSize * capacity + byteCapacity);
        Mem.putLong(address, vtable);
        Mem.putLong(address + ITEM_VTABLE, QUEUE_VTABLE);
        Mem.putLong(address + ITEMS, item(0));
        Mem.putLong(address + BYTES, item(capacity));
        Mem.putInt(address + CAPACITY, capacity);
        Mem.putInt(address + BYTES_CAPACITY, byteCapacity);
    }

    static BlockList ofChanges(int capacity, Teardown teardown) {
        return new BlockList(CHANGES_VTABLE, QUEUE_SIZE, capacity, 0, teardown);
    }

    static BlockList ofEvents(int capacity, int byteCapacity, Teardown teardown) {
        return new BlockList(EVENTS_VTABLE, Notes.Event.SIZE, capacity, byteCapacity, teardown);
    }

    int size() {
        return Mem.getInt(address + COUNT);
    }

    void resize(int count) {
        Mem.putInt(address + COUNT, count);
    }

    long item(int index) {
        return address + HEAD_SIZE + itemSize * index;
    }

    /** Makes a place in a list of changes hold one point, at the first frame. */
    void putChange(int index, int id, double value) {
        long queue = item(index);
        Mem.putDouble(queue + QUEUE_VALUE, value);
        Mem.putInt(queue + QUEUE_ID, id);
        Mem.putInt(queue + QUEUE_OFFSET, 0);
        Mem.putInt(queue + QUEUE_POINTS, 1);
    }

    /** Copies an event's data beside the list and gives its address, or 0 where there is no room. */
    long keep(byte[] bytes, int count) {
        int used = Mem.getInt(address + BYTES_USED);
        if (count <= 0 || count > bytes.length || count > byteCapacity - used) return 0;
        MemorySegment.copy(bytes, 0, MEMORY, JAVA_BYTE, item(capacity) + used, count);
        Mem.putInt(address + BYTES_USED, used + count);
        return item(capacity) + used;
    }

    void clear() {
        resize(0);
        Mem.putInt(address + BYTES_USED, 0);
    }

    /** The C functions in the interface's order, after the two IDs that their {@code queryInterface} answers to. */
    private static long vtable(Class<? extends Method> type) {
        List<Method> methods = new ArrayList<>(List.of(FUnknown.values()));
        Collections.addAll(methods, type.getEnumConstants());
        long ids = Calls.allocate(2L * Iids.SIZE + (long) Long.BYTES * methods.size());
        Mem.putBytes(ids, Mem.getBytes(Iids.of(type), Iids.SIZE));
        Mem.putBytes(ids + Iids.SIZE, Mem.getBytes(Iids.of(FUnknown.class), Iids.SIZE));
        long vtable = ids + 2L * Iids.SIZE;
        for (Method method : methods)
            Mem.putLong(vtable + (long) Long.BYTES * method.slot(), Calls.helper("twiddle_" + method.name()));
        return vtable;
    }
}
