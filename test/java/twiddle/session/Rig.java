package twiddle.session;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import twiddle.device.Client;
import twiddle.device.MidiBuffer;
import twiddle.device.Period;
import twiddle.engine.Clock;

/**
 * A device for the shared session whose time the test controls. It runs freely, faster than real time, until it is
 * held; then it moves only when told to. It keeps all that was played. Frames count from the engine's start.
 */
public final class Rig implements AutoCloseable {
    public record Midi(long frame, List<Integer> bytes) {}

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Session session;
    private final Client client;
    private final Thread thread;
    private final List<Midi> toSend = new ArrayList<>();
    private final List<Midi> sent = new ArrayList<>();
    private Period period;
    private final float[][] played = {new float[1 << 16], new float[1 << 16]};
    private int block;
    private int frames;
    private long allocated;
    private float[] input = {0, 0};
    private boolean planning = true;
    private volatile boolean held;
    private volatile boolean closed;

    public Rig(int rate, int block) {
        Session.closeShared();
        session = Session.shared();
        this.block = block;
        period = new Period(block);
        client = session.driveByHand(rate, block);
        thread = Thread.ofPlatform().name("rig").daemon().start(() -> {
            while (!closed) {
                freeStep();
                LockSupport.parkNanos(200_000);
            }
        });
    }

    public static void warmUp() {
        AudioPathWarmup.once();
    }

    /** For a caller that plays a session faster than its planner's own thread would keep up with. */
    public static void plan(Session session) {
        session.player.planner().advance();
    }

    private synchronized void freeStep() {
        if (!held) step(block);
    }

    private void step(int count) {
        if (planning) plan(session);
        period.frames = count;
        period.midiIn.clear();
        period.midiOut.clear();
        for (int c = 0; c < 2; c++) Arrays.fill(period.inputs[c], input[c]);
        for (Midi midi : toSend) {
            byte[] bytes = new byte[midi.bytes.size()];
            for (int i = 0; i < bytes.length; i++) bytes[i] = midi.bytes.get(i).byteValue();
            if (midi.frame >= frames && midi.frame < frames + count)
                period.midiIn.add((int) midi.frame - frames, bytes, bytes.length);
        }
        long before = THREADS.getCurrentThreadAllocatedBytes();
        client.process(period);
        allocated += THREADS.getCurrentThreadAllocatedBytes() - before;
        keep(count);
    }

    private void keep(int count) {
        MidiBuffer out = period.midiOut;
        for (int i = 0; i < out.size(); i++) {
            List<Integer> bytes = new ArrayList<>();
            for (int b = 0; b < out.length(i); b++) bytes.add(out.data()[out.start(i) + b] & 0xFF);
            sent.add(new Midi((long) frames + out.offset(i), bytes));
        }
        for (int c = 0; c < 2; c++) {
            if (frames + count > played[c].length) played[c] = Arrays.copyOf(played[c], 2 * (frames + count));
            System.arraycopy(period.outputs[c], 0, played[c], frames, count);
        }
        frames += count;
    }

    public synchronized void hold() {
        held = true;
    }

    public void release() {
        held = false;
    }

    /** Holds, and plays up to exactly this frame. */
    public synchronized void runTo(long frame) {
        held = true;
        while (frames < frame) step((int) Math.min(block, frame - frames));
    }

    /** As a device does when its rate or buffer size changes. */
    public synchronized void reformat(int rate, int newBlock) {
        block = newBlock;
        period = new Period(newBlock);
        client.prepare(rate, newBlock);
    }

    /** As {@link #runTo}, while the planner is stalled. */
    public synchronized void outrunPlanner(long frame) {
        synchronized (session.player.planner()) {
            planning = false;
            runTo(frame);
            planning = true;
        }
    }

    public synchronized long now() {
        return frames;
    }

    public Clock clock() {
        return session.player.planner().clock();
    }

    public synchronized float[] channel(int channel, long from, long to) {
        if (to > frames) throw new AssertionError("Only " + frames + " frames have been played, not " + to);
        return Arrays.copyOfRange(played[channel], (int) from, (int) to);
    }

    public synchronized void input(double left, double right) {
        input = new float[] {(float) left, (float) right};
    }

    public synchronized void midiIn(long frame, List<? extends Number> bytes) {
        toSend.add(new Midi(frame, bytes.stream().map(Number::intValue).toList()));
    }

    public synchronized List<Midi> midiOut() {
        return List.copyOf(sent);
    }

    /** Inside the client's callback, since the last time this was asked. */
    public synchronized long takeAllocatedBytes() {
        long bytes = allocated;
        allocated = 0;
        return bytes;
    }

    @Override
    public void close() throws InterruptedException {
        release();
        Session.closeShared();
        closed = true;
        thread.join();
    }
}
