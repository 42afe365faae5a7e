package twiddle.isolation.blocks;

import org.jspecify.annotations.Nullable;
import twiddle.processor.Changes;

/**
 * The gates of changes that were sent to another process while they were closed, numbered from 1 in that order. Both
 * processes keep one, and one number tells the plugin's how many of the caller's have opened. Reading takes no lock.
 */
public final class GateSequence {
    private static final class Link {
        final long number;
        final Changes.Gate gate;
        volatile @Nullable Link next;

        Link(long number, Changes.Gate gate) {
            this.number = number;
            this.gate = gate;
        }
    }

    private Link last = new Link(0, Changes.Gate.OPEN);

    /** Two readers may move it back a little, which costs the next one a few steps. */
    private volatile Link lastOpen = last;

    /** In the caller's process: gives the gate its number. */
    public synchronized long add(Changes.Gate gate) {
        return append(new Link(last.number + 1, gate)).number;
    }

    /** In the plugin's process: a gate that stands for the caller's of this number. */
    public synchronized Changes.Gate standIn(long number) {
        return append(new Link(number, new Changes.Gate())).gate;
    }

    private Link append(Link link) {
        last.next = link;
        last = link;
        return link;
    }

    /** The number up to which all are open. */
    public long countOpen() {
        Link open = lastOpen;
        for (Link next = open.next; next != null && next.gate.isOpen(); next = next.next) {
            open = next;
            lastOpen = open;
        }
        return open.number;
    }

    public void openUpTo(long number) {
        for (Link next = lastOpen.next; next != null && next.number <= number; next = next.next) {
            next.gate.open();
            lastOpen = next;
        }
    }
}
