package twiddle.vst3.com;

import java.lang.foreign.Arena;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.vst3.abi.Method;

/**
 * Leads from a pointer that a plugin holds to the host object behind it, without a lock. The pointer is to a cell:
 *
 * <pre>0 vtable | 8 index in the table</pre>
 *
 * Cells are reused, oldest first, and never freed: a plugin that calls one after releasing it does not crash.
 */
public final class HostObjectTable {
    private static final long INDEX = 8;
    private static final long CELL_SIZE = 16;
    private static final int RESTING_CELLS = 256;
    private static final ArrayDeque<Long> vacant = new ArrayDeque<>();
    private static volatile AtomicReferenceArray<@Nullable Facet> table = new AtomicReferenceArray<>(1024);
    private static int cells;

    /** One interface of one object. */
    record Facet(HostObject object, Class<? extends Method> type, List<Method> methods, long address) {}

    private HostObjectTable() {}

    static @Nullable Facet at(long address) {
        return table.get(NativeMemory.getInt(address + INDEX));
    }

    static synchronized Facet add(HostObject object, Class<? extends Method> type, long vtable) {
        long cell = vacant.size() > RESTING_CELLS ? vacant.remove() : newCell(vtable);
        Facet facet = new Facet(object, type, List.of(type.getEnumConstants()), cell);
        table.set(NativeMemory.getInt(cell + INDEX), facet);
        return facet;
    }

    static synchronized void remove(Facet facet) {
        table.set(NativeMemory.getInt(facet.address + INDEX), null);
        vacant.add(facet.address);
    }

    /** How many interfaces of host objects somebody still holds. */
    public static synchronized int alive() {
        return cells - vacant.size();
    }

    private static long newCell(long vtable) {
        if (cells == table.length()) {
            AtomicReferenceArray<@Nullable Facet> larger = new AtomicReferenceArray<>(2 * cells);
            for (int i = 0; i < cells; i++) larger.set(i, table.get(i));
            table = larger;
        }
        long cell = Arena.global().allocate(CELL_SIZE, Long.BYTES).address();
        NativeMemory.putLong(cell, vtable);
        NativeMemory.putInt(cell + INDEX, cells++);
        return cell;
    }
}
