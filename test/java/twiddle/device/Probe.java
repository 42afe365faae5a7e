package twiddle.device;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import twiddle.testing.Eventually;

/** A client that plays two levels, sends MIDI when told, and notes what it is given, all without allocating. */
final class Probe implements Client {
    static final float LEFT = 0.25f;
    static final float RIGHT = -0.5f;
    private static final int MAX_HEARD = 4096;

    /** A MIDI message at a frame counted from the first period. */
    record Heard(long frame, int status, int first, int length) {}

    final List<String> prepared = new CopyOnWriteArrayList<>();
    final AtomicLong frames = new AtomicLong();
    volatile int lastFrames;
    volatile float lastLeftInput;
    volatile float lastRightInput;
    volatile Runnable inEachPeriod = () -> {};

    /** Sent once, in one period, the first at frame 100, the second at 90 and so on. */
    volatile byte[][] toSend;

    private final long[][] heard = new long[MAX_HEARD][4];
    private final AtomicInteger heardCount = new AtomicInteger();

    @Override
    public void prepare(int sampleRate, int maxFrames) {
        prepared.add(sampleRate + "/" + maxFrames);
    }

    @Override
    public void process(Period period) {
        Arrays.fill(period.outputs[0], LEFT);
        Arrays.fill(period.outputs[1], RIGHT);
        lastFrames = period.frames;
        lastLeftInput = period.inputs[0][period.frames - 1];
        lastRightInput = period.inputs[1][period.frames - 1];
        listen(period.midiIn);
        byte[][] messages = toSend;
        if (messages != null) {
            toSend = null;
            for (int i = 0; i < messages.length; i++) period.midiOut.add(100 - 10 * i, messages[i], messages[i].length);
        }
        frames.addAndGet(period.frames);
        inEachPeriod.run();
    }

    private void listen(MidiBuffer midi) {
        for (int i = 0; i < midi.size() && heardCount.get() < MAX_HEARD; i++) {
            long[] slot = heard[heardCount.get()];
            slot[0] = frames.get() + midi.offset(i);
            slot[1] = midi.data()[midi.start(i)] & 0xFF;
            slot[2] = midi.length(i) > 1 ? midi.data()[midi.start(i) + 1] : 0;
            slot[3] = midi.length(i);
            heardCount.incrementAndGet();
        }
    }

    List<Heard> awaitHeard(int count) {
        Eventually.holds(count + " MIDI messages arrive", () -> heardCount.get() >= count);
        return IntStream.range(0, count)
                .mapToObj(i -> new Heard(heard[i][0], (int) heard[i][1], (int) heard[i][2], (int) heard[i][3]))
                .toList();
    }

    void awaitMoreFrames(long count) {
        long target = frames.get() + count;
        Eventually.holds("the client is called", () -> frames.get() >= target);
    }
}
