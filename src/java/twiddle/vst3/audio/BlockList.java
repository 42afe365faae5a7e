package twiddle.vst3.audio;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import twiddle.ffm.NativeMemory;
import twiddle.hosting.Teardown;
import twiddle.mainthread.NativeCalls;
import twiddle.vst3.abi.Base.FUnknown;
import twiddle.vst3.abi.Blocks.IParamValueQueue;
import twiddle.vst3.abi.Blocks.IParameterChanges;
import twiddle.vst3.abi.Method;
import twiddle.vst3.abi.Notes;
import twiddle.vst3.abi.Notes.IEventList;
import twiddle.vst3.com.InterfaceIds;

/**
 * A list of parameter changes or of events in native memory, which process.c shows to the plugin:
 *
 * <pre>
 * 0 vtable | 8 items' vtable | 16 items | 24 bytes | 32 count | 36 capacity | 40 bytes used | 44 bytes' capacity
 * </pre>
 */
final class BlockList {
    /** A parameter's queue: {@code 0 vtable | 8 value | 16 ID | 20 offset | 24 points | 28 later}. Each further point is an item
     * beyond the list's count, {@code later} items after the point before it. */
    static final long QUEUE_VALUE = 8;

    static final long QUEUE_ID = 16;
    static final long QUEUE_OFFSET = 20;
    static final long QUEUE_POINTS = 24;
    private static final long QUEUE_LATER = 28;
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
        NativeMemory.putLong(address, vtable);
        NativeMemory.putLong(address + ITEM_VTABLE, QUEUE_VTABLE);
        NativeMemory.putLong(address + ITEMS, item(0));
        NativeMemory.putLong(address + BYTES, item(capacity));
        NativeMemory.putInt(address + CAPACITY, capacity);
        NativeMemory.putInt(address + BYTES_CAPACITY, byteCapacity);
    }

    static BlockList ofChanges(int capacity, Teardown teardown) {
        return new BlockList(CHANGES_VTABLE, QUEUE_SIZE, capacity, 0, teardown);
    }

    static BlockList ofEvents(int capacity, int byteCapacity, Teardown teardown) {
        return new BlockList(EVENTS_VTABLE, Notes.Event.SIZE, capacity, byteCapacity, teardown);
    }

    int size() {
        return NativeMemory.getInt(address + COUNT);
    }

    void resize(int count) {
        NativeMemory.putInt(address + COUNT, count);
    }

    long item(int index) {
        return address + HEAD_SIZE + itemSize * index;
    }

    /** Makes a place in a list of changes hold one point. */
    void putChange(int index, int id, double value, int offset) {
        long queue = item(index);
        NativeMemory.putDouble(queue + QUEUE_VALUE, value);
        NativeMemory.putInt(queue + QUEUE_ID, id);
        NativeMemory.putInt(queue + QUEUE_OFFSET, offset);
        NativeMemory.putInt(queue + QUEUE_POINTS, 1);
    }

    /**
     * Gives a queue a point after its others, in the item {@code spare}, and tells whether it used that. The point takes
     * the place of the last one if it is no later, or if {@code spare} is negative.
     */
    boolean addPoint(int index, double value, int offset, int spare) {
        int points = NativeMemory.getInt(item(index) + QUEUE_POINTS);
        int last = index;
        for (int i = 1; i < points; i++) last += NativeMemory.getInt(item(last) + QUEUE_LATER);
        if (spare < 0 || offset <= NativeMemory.getInt(item(last) + QUEUE_OFFSET)) {
            NativeMemory.putDouble(item(last) + QUEUE_VALUE, value);
            return false;
        }
        putChange(spare, 0, value, offset);
        NativeMemory.putInt(item(last) + QUEUE_LATER, spare - last);
        NativeMemory.putInt(item(index) + QUEUE_POINTS, points + 1);
        return true;
    }

    /** Copies an event's data beside the list and gives its address, or 0 where there is no room. */
    long keep(byte[] bytes, int start, int count) {
        int used = NativeMemory.getInt(address + BYTES_USED);
        if (count <= 0 || count > bytes.length - start || count > byteCapacity - used) return 0;
        MemorySegment.copy(bytes, start, MEMORY, JAVA_BYTE, item(capacity) + used, count);
        NativeMemory.putInt(address + BYTES_USED, used + count);
        return item(capacity) + used;
    }

    void clear() {
        resize(0);
        NativeMemory.putInt(address + BYTES_USED, 0);
    }

    /** The C functions in the interface's order, after the two IDs that their {@code queryInterface} answers to. */
    private static long vtable(Class<? extends Method> type) {
        List<Method> methods = new ArrayList<>(List.of(FUnknown.values()));
        Collections.addAll(methods, type.getEnumConstants());
        long ids = NativeCalls.allocate(2L * InterfaceIds.SIZE + (long) Long.BYTES * methods.size());
        NativeMemory.putBytes(ids, NativeMemory.getBytes(InterfaceIds.of(type), InterfaceIds.SIZE));
        NativeMemory.putBytes(
                ids + InterfaceIds.SIZE, NativeMemory.getBytes(InterfaceIds.of(FUnknown.class), InterfaceIds.SIZE));
        long vtable = ids + 2L * InterfaceIds.SIZE;
        for (Method method : methods)
            NativeMemory.putLong(
                    vtable + (long) Long.BYTES * method.slot(), NativeCalls.helper("twiddle_" + method.name()));
        return vtable;
    }
}
