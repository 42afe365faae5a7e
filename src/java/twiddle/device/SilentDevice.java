package twiddle.device;

import java.util.concurrent.locks.LockSupport;

/** A real-time clock with no sound. Like a sound card, it holds a few periods, and time missed beyond those is lost. */
final class SilentDevice implements Device {
    static final int SAMPLE_RATE = 48_000;
    static final int FRAMES = 256;
    private static final int PERIODS_HELD = 3;

    private final PeriodProcessor periods;
    private final int frames;
    private final long periodNanos;
    private final Loop loop;
    private long due;

    SilentDevice(PeriodProcessor periods, int sampleRate, int frames) {
        this.periods = periods;
        this.frames = frames;
        PeriodProcessor rehearsal = PeriodProcessor.rehearsal(sampleRate, frames);
        for (int i = 0; i < PeriodProcessor.REHEARSALS; i++) play(rehearsal);
        LockSupport.parkNanos(1);
        periods.prepare(sampleRate, frames);
        periodNanos = periods.nanos(frames);
        due = System.nanoTime();
        loop = new Loop(Driver.AUDIO_THREAD, this::step);
    }

    private void step() {
        long early = due - System.nanoTime();
        if (early > 0) {
            LockSupport.parkNanos(early);
            return;
        }
        if (-early > PERIODS_HELD * periodNanos) {
            periods.timer.addXruns(1);
            due -= early;
        }
        due += periodNanos;
        play(periods);
    }

    private void play(PeriodProcessor through) {
        through.begin(frames);
        through.process();
        through.end();
    }

    @Override
    public String description() {
        return "silent clock (no sound), " + periods.sampleRate() + " Hz, " + frames + " frames";
    }

    @Override
    public void close() {
        loop.close();
    }
}
