package twiddle.session;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.device.Client;
import twiddle.device.Driver;
import twiddle.device.Period;
import twiddle.live.Playback;

/** The sound device, which opens when it is first needed and is silent while no engine has its sample rate. */
final class OutputDevice implements Client, AutoCloseable {
    private final Runnable onNewRate;
    private volatile @Nullable Playback playback;
    private volatile int rate;
    private volatile int period = 1;
    private volatile @Nullable Driver driver;
    private @Nullable String choice;

    OutputDevice(Runnable onNewRate) {
        this.onNewRate = onNewRate;
    }

    void choose(String name) {
        Driver.requireKnown(name);
        Driver open = driver;
        if (open != null && !open.name().equals(name)) {
            throw new TwiddleException("The " + open.name() + " device is open already. Choose before anything plays.");
        }
        choice = name;
    }

    /** Whether anything has prepared it to play. */
    boolean isOpen() {
        return rate != 0;
    }

    void open() {
        AudioPathWarmup.once();
        driver = Driver.open(choice, this);
    }

    <T> Optional<T> ask(Function<Driver, T> question) {
        return Optional.ofNullable(driver).map(question);
    }

    /** Does nothing before it is open. */
    void tell(Consumer<Driver> order) {
        Optional.ofNullable(driver).ifPresent(order);
    }

    int rate() {
        return rate;
    }

    int period() {
        return period;
    }

    void play(Playback next) {
        playback = next;
    }

    @Override
    public void prepare(int sampleRate, int maxFrames) {
        boolean changed = rate != 0 && rate != sampleRate;
        period = maxFrames;
        rate = sampleRate;
        if (changed) onNewRate.run();
    }

    @Override
    public void process(Period next) {
        Playback now = playback;
        if (now != null && now.engine().rate() == rate) now.process(next);
        else for (float[] channel : next.outputs) Arrays.fill(channel, 0, next.frames, 0f);
    }

    @Override
    public void close() {
        Driver open = driver;
        if (open != null) open.close();
    }
}
