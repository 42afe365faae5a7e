package twiddle.device;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/**
 * What every device does with a period: {@link #begin}, fill the inputs, {@link #process}, take the outputs,
 * {@link #end}. One audio thread at a time, though not always the same one.
 */
final class PeriodProcessor {
    /** Enough calls for the JDK to link and specialise method handles, and to ask for C2's code. Each of those allocates. */
    static final int REHEARSALS = 20_000;

    private static final long PERIODS_SPARE = 2;
    private static final long NANOS_PER_SECOND = 1_000_000_000L;

    final CallbackTimer timer = new CallbackTimer();
    final MidiRing midiIn = new MidiRing();
    final MidiRing midiOut = new MidiRing();

    private final Client client;
    private final byte[] message = new byte[MidiBuffer.MAX_BYTES];
    private volatile boolean sendsMidi;
    private volatile int sampleRate;
    private volatile int maxFrames;
    private volatile @Nullable Throwable failure;
    private boolean failureReported;
    private Period period = new Period(0);

    PeriodProcessor(Client client) {
        this.client = client;
    }

    /** One that plays nothing, for running a device's code before it counts. */
    static PeriodProcessor rehearsal(int sampleRate, int frames) {
        PeriodProcessor periods = new PeriodProcessor(Client.SILENCE);
        periods.prepare(sampleRate, frames);
        return periods;
    }

    /** Call this while no period runs. The client is told only if the rate changes or the periods grow. */
    void prepare(int rate, int frames) {
        if (rate == sampleRate && frames <= maxFrames) return;
        client.prepare(rate, frames);
        period = new Period(frames);
        sampleRate = rate;
        maxFrames = frames;
    }

    int sampleRate() {
        return sampleRate;
    }

    int maxFrames() {
        return maxFrames;
    }

    long nanos(long frames) {
        return frames * NANOS_PER_SECOND / sampleRate;
    }

    /** From now on, the client's MIDI also goes into {@link #midiOut}. */
    void sendMidi() {
        sendsMidi = true;
    }

    /** The period, with silent inputs and any MIDI that has come from Java Sound, for a device that holds a few. */
    Period begin(int frames) {
        begin(frames, System.nanoTime()).spareNanos = nanos(PERIODS_SPARE * frames);
        return period;
    }

    /** The same, for a device that holds none, and asked for it at an earlier {@link System#nanoTime}. */
    Period begin(int frames, long called) {
        timer.begin(called, nanos(frames));
        period.began = called;
        period.spareNanos = 0;
        period.freewheeling = false;
        period.transport.present = false;
        period.transport.timebase = null;
        period.frames = frames;
        period.midiIn.clear();
        period.midiOut.clear();
        silence(period.inputs, frames);
        while (!midiIn.isEmpty() && period.midiIn.add(0, message, midiIn.peek(message))) midiIn.remove();
        return period;
    }

    void process() {
        try {
            client.process(period);
        } catch (Throwable thrown) {
            failure = thrown;
            silence(period.outputs, period.frames);
        }
        MidiBuffer out = period.midiOut;
        for (int i = 0; sendsMidi && i < out.size(); i++) {
            // One period later, which is about when its audio is heard.
            midiOut.offer(
                    period.began + nanos((long) period.frames + out.offset(i)),
                    out.data(),
                    out.start(i),
                    out.length(i));
        }
    }

    void end() {
        timer.end();
    }

    /** Off the audio thread: tells the user, once, if the client has thrown. */
    void reportFailure() {
        Throwable thrown = failure;
        if (thrown == null || failureReported) return;
        failureReported = true;
        Notices.say("The audio thread failed, and played silence: " + TwiddleException.describe(thrown));
    }

    private static void silence(float[][] channels, int frames) {
        for (float[] channel : channels) Arrays.fill(channel, 0, frames, 0);
    }
}
