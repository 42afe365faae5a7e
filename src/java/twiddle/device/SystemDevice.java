package twiddle.device;

import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** The system's default sound device, through Java Sound (which on Linux is ALSA), in 16-bit stereo. */
final class SystemDevice implements Device {
    private static final int SAMPLE_RATE = 48_000;
    private static final int FRAMES = 512;
    private static final int PERIOD_BYTES = FRAMES * Period.CHANNELS * Short.BYTES;
    private static final int BUFFER_BYTES = 4 * PERIOD_BYTES;
    private static final float FULL_SCALE = 32_768;
    private static final AudioFormat FORMAT = new AudioFormat(SAMPLE_RATE, Short.SIZE, Period.CHANNELS, true, false);

    private final ServerCalls server = new ServerCalls("The system's sound device");
    private final PeriodProcessor periods;
    private final SourceDataLine output;
    private final byte[] bytes = new byte[PERIOD_BYTES];
    private final Loop loop;
    private volatile @Nullable TargetDataLine input;
    private volatile boolean failing;
    private boolean failureReported;
    private boolean started;

    SystemDevice(PeriodProcessor periods) {
        this.periods = periods;
        output = server.call(SystemDevice::openOutput, SourceDataLine::close);
        try {
            PeriodProcessor rehearsal = PeriodProcessor.rehearsal(SAMPLE_RATE, FRAMES);
            for (int i = 0; i < PeriodProcessor.REHEARSALS; i++) fill(rehearsal);
            periods.prepare(SAMPLE_RATE, FRAMES);
        } catch (RuntimeException e) {
            output.close();
            throw e;
        }
        output.start();
        output.write(bytes, 0, PERIOD_BYTES); // the first write allocates
        loop = new Loop(Driver.AUDIO_THREAD, this::step);
    }

    private static SourceDataLine openOutput() {
        try {
            SourceDataLine line = AudioSystem.getSourceDataLine(FORMAT);
            line.open(FORMAT, BUFFER_BYTES);
            return line;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new TwiddleException("Java Sound finds no free sound output that plays 48 kHz stereo.", e);
        }
    }

    private void step() {
        fill(periods);
        if (started && !failing && output.available() >= output.getBufferSize()) periods.timer.addXruns(1);
        started = true;
        failing = output.write(bytes, 0, PERIOD_BYTES) < PERIOD_BYTES;
        // An unplugged card fails each write at once, so the clock has to keep time instead.
        if (failing) LockSupport.parkNanos(periods.nanos(FRAMES));
    }

    private void fill(PeriodProcessor through) {
        Period period = through.begin(FRAMES);
        TargetDataLine line = input;
        if (line != null && line.available() >= PERIOD_BYTES && line.read(bytes, 0, PERIOD_BYTES) == PERIOD_BYTES) {
            decode(period.inputs);
        }
        through.process();
        encode(period.outputs);
        through.end();
    }

    private void decode(float[][] channels) {
        for (int frame = 0, at = 0; frame < FRAMES; frame++) {
            for (float[] channel : channels) {
                channel[frame] = ((bytes[at] & 0xFF) | (bytes[at + 1] << 8)) / FULL_SCALE;
                at += Short.BYTES;
            }
        }
    }

    private void encode(float[][] channels) {
        for (int frame = 0, at = 0; frame < FRAMES; frame++) {
            for (float[] channel : channels) {
                int sample = Math.clamp(Math.round(channel[frame] * FULL_SCALE), Short.MIN_VALUE, Short.MAX_VALUE);
                bytes[at++] = (byte) sample;
                bytes[at++] = (byte) (sample >> 8);
            }
        }
    }

    @Override
    public String description() {
        return "system sound (Java Sound), " + SAMPLE_RATE + " Hz, " + FRAMES + " frames";
    }

    @Override
    public void openInput() {
        if (input == null) input = server.call(SystemDevice::startInput, TargetDataLine::close);
    }

    private static TargetDataLine startInput() {
        try {
            TargetDataLine line = AudioSystem.getTargetDataLine(FORMAT);
            line.open(FORMAT, BUFFER_BYTES);
            line.start();
            return line;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new TwiddleException("Java Sound finds no free sound input that records 48 kHz stereo.", e);
        }
    }

    @Override
    public void tend() {
        boolean failingNow = failing;
        if (failingNow && !failureReported) Notices.say("The sound device takes no audio. The set plays on, unheard.");
        failureReported = failingNow;
    }

    @Override
    public void close() {
        server.close(this::release);
    }

    private void release() {
        output.stop(); // frees a write that waits for a stalled card
        loop.close();
        output.close();
        TargetDataLine line = input;
        if (line != null) line.close();
    }
}
