package twiddle.vst3;

import java.util.function.Consumer;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.mainthread.MainThread;
import twiddle.processor.Plugin;

/** Wraps a plugin's listener, so that an exception from the listener cannot leave the plugin half restarted. */
final class GuardedListener implements Plugin.Listener {
    private final String owner;
    private volatile Plugin.Listener current = new Plugin.Listener() {};

    GuardedListener(String owner) {
        this.owner = owner;
    }

    void replace(Plugin.Listener listener) {
        current = listener;
    }

    @Override
    public void edited(int id, double normalized) {
        tell(listener -> listener.edited(id, normalized));
    }

    @Override
    public void touched(int id, boolean held) {
        tell(listener -> listener.touched(id, held));
    }

    @Override
    public void refreshed() {
        tell(Plugin.Listener::refreshed);
    }

    @Override
    public void stateChanged() {
        tell(Plugin.Listener::stateChanged);
    }

    @Override
    public void latencyChanged() {
        tell(Plugin.Listener::latencyChanged);
    }

    @Override
    public void needsActivation() {
        tell(Plugin.Listener::needsActivation);
    }

    /**
     * This runs as a nested call, so that a request which the listener makes of the plugin cannot start a second
     * restart during this one.
     */
    private void tell(Consumer<Plugin.Listener> news) {
        try {
            MainThread.run("The listener of " + owner, () -> news.accept(current));
        } catch (RuntimeException e) {
            Notices.say("The listener of " + owner + " failed: " + TwiddleException.describe(e));
        }
    }
}
