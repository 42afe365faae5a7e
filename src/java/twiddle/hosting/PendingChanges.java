package twiddle.hosting;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.processor.Changes;

/**
 * Changes on their way to the processor: a linked queue that loses none. The main thread adds. The taker is the audio
 * thread, or the main thread while it holds the audio thread off.
 */
public final class PendingChanges {
    private Node tail = new Node(Changes.of(Map.of()), 0);

    /** The last node taken. */
    private Node head = tail;

    /** The last node whose block has been processed. */
    private volatile Node done = tail;

    private static final class Node {
        final Changes changes;
        final long number;
        volatile @Nullable Node next;

        Node(Changes changes, long number) {
            this.changes = changes;
            this.number = number;
        }
    }

    public void add(Changes changes) {
        Node node = new Node(changes, tail.number + 1);
        tail.next = node;
        tail = node;
    }

    /** Main thread. */
    public long size() {
        return tail.number - done.number;
    }

    /** Main thread: the parameters of the changes that the processor has not seen. */
    public Set<Integer> waitingIds() {
        Set<Integer> ids = new HashSet<>();
        for (Node node = done.next; node != null; node = node.next) {
            for (int i = 0; i < node.changes.size(); i++) ids.add(node.changes.id(i));
        }
        return ids;
    }

    /** The next changes, unless there are none or they are not yet due. */
    public @Nullable Changes take() {
        Node next = head.next;
        if (next == null || !next.changes.isDue()) return null;
        head = next;
        return next.changes;
    }

    /** Takes all that is due, keeping each parameter's last value. */
    public Map<Integer, Double> takeMerged() {
        return merge(true);
    }

    /** The same, but leaves it all in the queue. */
    public Map<Integer, Double> peekMerged() {
        return merge(false);
    }

    private Map<Integer, Double> merge(boolean taking) {
        Map<Integer, Double> merged = new LinkedHashMap<>();
        for (Node node = head.next; node != null && node.changes.isDue(); node = node.next) {
            if (taking) head = node;
            Changes changes = node.changes;
            for (int i = 0; i < changes.size(); i++) {
                merged.remove(changes.id(i));
                merged.put(changes.id(i), ValueTable.unit(changes.value(i)));
            }
        }
        return merged;
    }

    /** The processor has now seen all that was taken. */
    public void commit() {
        if (done != head) done = head;
    }

    /** Any thread: a mark for everything that is due by now. */
    public long dueMark() {
        Node last = done;
        for (Node next = last.next; next != null && next.changes.isDue(); next = next.next) last = next;
        return last.number;
    }

    public boolean hasReached(long mark) {
        return done.number >= mark;
    }
}
