package twiddle.live;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import twiddle.base.Limit;
import twiddle.engine.Cue;
import twiddle.engine.Engine;
import twiddle.engine.NoteLength;
import twiddle.sync.FrameTimes;

/** Cues from another program, each for a time of day at which it is to be heard. One other thread offers them. */
public final class TimedCues {
    /** Well under a plugin's own limit, so that they cannot crowd out the patterns' notes. */
    @Limit("Notes and values from OSC that are due within the same 150 ms; more are dropped and counted")
    static final int MAX_UNDER_WAY = 1024;

    @Limit("Of those, the most from one sender")
    static final int MAX_FROM_ONE = MAX_UNDER_WAY / 2;

    /** How long one that is due at once is taken to be under way. */
    private static final long LEAST_NANOS = 50_000_000;

    @SuppressWarnings("ArrayRecordComponent") // going through a list would allocate on the audio thread
    private record Timed(long nanos, Cue[] cues, NoteLength length) {}

    private record UnderWay(long until, Object sender) {}

    private final Engine engine;
    private final FrameTimes times;
    private final Queue<Timed> offered = new ConcurrentLinkedQueue<>();
    private final Queue<UnderWay> underWay = new PriorityQueue<>(Comparator.comparingLong(UnderWay::until));
    private final Map<Object, Integer> bySender = new HashMap<>();

    TimedCues(Engine engine, FrameTimes times) {
        this.engine = engine;
        this.times = times;
    }

    /** All on one frame, with notes that last so many seconds. False if there is no room, or nothing is playing them. */
    public synchronized boolean offer(Object sender, long nanos, List<Cue> cues, double seconds) {
        long now = System.nanoTime();
        while (!underWay.isEmpty() && underWay.peek().until < now)
            bySender.computeIfPresent(underWay.remove().sender, (_, count) -> count == 1 ? null : count - 1);
        if (underWay.size() + cues.size() > MAX_UNDER_WAY
                || bySender.getOrDefault(sender, 0) + cues.size() > MAX_FROM_ONE
                || offered.size() > MAX_UNDER_WAY) return false;
        for (int i = 0; i < cues.size(); i++) {
            underWay.add(new UnderWay(Math.max(nanos, now + LEAST_NANOS), sender));
            bySender.merge(sender, 1, Integer::sum);
        }
        offered.add(new Timed(nanos, cues.toArray(Cue[]::new), new NoteLength(Math.round(seconds * engine.rate()))));
        return true;
    }

    /** Audio thread, before a period. */
    void play(int latency) {
        for (Timed next = offered.poll(); next != null; next = offered.poll()) {
            long frame = times.frameHeardAt(next.nanos) - latency;
            for (Cue cue : next.cues) engine.playAt(frame, cue, next.length);
        }
    }
}
