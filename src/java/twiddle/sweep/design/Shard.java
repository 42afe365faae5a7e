package twiddle.sweep.design;

import java.nio.file.Path;
import java.util.List;
import twiddle.base.Limit;
import twiddle.data.Plain;

/** Every {@code count}th point of a sweep, from point {@code number} on. Each shard so gets points of every kind. */
public record Shard(int number, int count) {
    @Limit("Shards of one sweep")
    static final int MAX_SHARDS = 10_000;

    public static final Shard ALL = new Shard(0, 1);

    public static Shard of(Object given) {
        List<Object> pair = Plain.list(given, ":shard");
        if (pair.size() != 2)
            throw Plain.expected(":shard", "a shard's number and how many there are, as in [0 8]", given);
        int count = (int) Plain.integer(pair.get(1), "The count of a :shard", 1, MAX_SHARDS);
        return new Shard((int) Plain.integer(pair.get(0), "The number of a :shard", 0, count - 1), count);
    }

    /** How many of a sweep's points are in it. */
    public long rows(long points) {
        return Math.ceilDiv(points - number, count);
    }

    public long index(long row) {
        return number + row * count;
    }

    public Path folderIn(Path dir) {
        return count == 1 ? dir : dir.resolve("shard-" + number + "-of-" + count);
    }
}
