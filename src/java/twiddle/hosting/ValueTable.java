package twiddle.hosting;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** Each parameter's latest value, and whether the controller has yet to hear it. Lock-free, for every thread. */
public final class ValueTable {
    private static final int HEARD = 0;
    private static final int PROCESSED = 1;
    private static final int EDITED = 2;

    private final int[] ids;
    private final IntIndex index;
    private final AtomicLongArray values;
    private final AtomicIntegerArray news;
    private final AtomicBoolean anyNews = new AtomicBoolean();

    /** 1 where the audio thread wrote last. */
    private final AtomicIntegerArray fromAudio;

    /** Takes what the audio thread left for the main thread. */
    public interface Relay {
        void accept(int id, double normalized, boolean edited);
    }

    public ValueTable(int[] ids) {
        this.ids = ids;
        index = new IntIndex(ids);
        values = new AtomicLongArray(ids.length);
        news = new AtomicIntegerArray(ids.length);
        fromAudio = new AtomicIntegerArray(ids.length);
    }

    /** Within 0 to 1, where NaN is 0. */
    public static double unit(double value) {
        return value >= 1 ? 1 : value > 0 ? value : 0;
    }

    public int size() {
        return ids.length;
    }

    public boolean hasIds(int[] others) {
        return Arrays.equals(ids, others);
    }

    /** The parameter's place, or {@link IntIndex#ABSENT}. */
    public int find(int id) {
        return index.find(id);
    }

    public double get(int place) {
        return Double.longBitsToDouble(values.get(place));
    }

    /** Whether the controller has yet to hear the value. */
    public boolean hasNews(int place) {
        return news.get(place) != HEARD;
    }

    /** Records a value that the controller has already. */
    public void put(int place, double value) {
        fromAudio.set(place, 0);
        values.set(place, Double.doubleToRawLongBits(value));
    }

    /** Audio thread: a value went into the processor, or came out of it. */
    public void processed(int place, double value) {
        fromAudio.setRelease(place, 1);
        publish(place, value, PROCESSED);
    }

    /** Audio thread: a change that was {@link #put} has arrived. It wins over any event that overtook it on the way. */
    public void arrived(int place, double value) {
        if (fromAudio.getAcquire(place) != 0) publish(place, value, PROCESSED);
    }

    /** Audio thread: the plugin reported an edit from inside {@code process}. */
    public void edited(int place, double value) {
        publish(place, value, EDITED);
    }

    public void drain(Relay relay) {
        if (!anyNews.getAndSet(false)) return;
        for (int place = 0; place < ids.length; place++) {
            if (news.get(place) == HEARD) continue;
            boolean edited = news.getAndSet(place, HEARD) == EDITED;
            relay.accept(ids[place], get(place), edited);
        }
    }

    private void publish(int place, double value, int kind) {
        values.setRelease(place, Double.doubleToRawLongBits(value));
        news.setRelease(place, kind);
        anyNews.setRelease(true);
    }
}
