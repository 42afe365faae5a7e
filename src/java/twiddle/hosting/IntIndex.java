package twiddle.hosting;

/** A fixed map from any int to its place in an array, which the audio thread can read. */
public final class IntIndex {
    public static final int ABSENT = -1;

    private final int[] keys;

    /** A key's place plus one; zero is an empty bucket. */
    private final int[] buckets;

    private final int shift;

    /** Of keys that repeat, the first counts. */
    public IntIndex(int[] keys) {
        this.keys = keys;
        buckets = new int[Integer.highestOneBit(keys.length + 1) << 2];
        shift = Integer.numberOfLeadingZeros(buckets.length - 1);
        for (int i = keys.length - 1; i >= 0; i--) buckets[bucket(keys[i])] = i + 1;
    }

    public int find(int key) {
        return buckets[bucket(key)] - 1;
    }

    private int bucket(int key) {
        int at = (key * 0x9E3779B9) >>> shift;
        while (buckets[at] != 0 && keys[buckets[at] - 1] != key) at = (at + 1) & (buckets.length - 1);
        return at;
    }
}
