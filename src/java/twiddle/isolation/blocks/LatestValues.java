package twiddle.isolation.blocks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** The last value that each of a plugin's parameters was given, if it was given any. Putting one takes no lock. */
public final class LatestValues {
    private static final long NONE = Double.doubleToRawLongBits(Double.NaN);

    private static final class Table {
        final int[] sortedIds;
        final AtomicLongArray values;

        Table(int[] sortedIds) {
            this.sortedIds = sortedIds;
            long[] none = new long[sortedIds.length];
            Arrays.fill(none, NONE);
            values = new AtomicLongArray(none);
        }
    }

    private volatile Table table = new Table(new int[0]);

    /** Values for other IDs are dropped, now and from now on. */
    public synchronized void keepOnly(IntStream ids) {
        Map<Integer, Double> before = all();
        table = new Table(ids.sorted().toArray());
        before.forEach(this::put);
    }

    public void put(int id, double normalized) {
        Table now = table;
        int place = Arrays.binarySearch(now.sortedIds, id);
        if (place >= 0 && !Double.isNaN(normalized))
            now.values.setRelease(place, Double.doubleToRawLongBits(Math.max(0, Math.min(1, normalized))));
    }

    public Map<Integer, Double> all() {
        Table now = table;
        Map<Integer, Double> all = new LinkedHashMap<>();
        for (int place = 0; place < now.sortedIds.length; place++) {
            long bits = now.values.get(place);
            if (bits != NONE) all.put(now.sortedIds[place], Double.longBitsToDouble(bits));
        }
        return all;
    }

    /** Forgets those of some values that are still the latest. */
    public void forget(Map<Integer, Double> some) {
        Table now = table;
        some.forEach((id, value) -> {
            int place = Arrays.binarySearch(now.sortedIds, id);
            if (place >= 0) now.values.compareAndSet(place, Double.doubleToRawLongBits(value), NONE);
        });
    }
}
