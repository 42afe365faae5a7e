package twiddle.processor;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** Wraps a plugin's listener, so that an exception from the listener cannot leave the plugin half restarted. */
public final class GuardedListener implements Plugin.Listener {
    private final String owner;
    private final Executor caller;
    private volatile Plugin.Listener current = new Plugin.Listener() {};

    /** {@code caller} runs each call of the listener, and waits for it. */
    public GuardedListener(String owner, Executor caller) {
        this.owner = owner;
        this.caller = caller;
    }

    public void replace(Plugin.Listener listener) {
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

    @Override
    public void crashed(String what, boolean comesBack) {
        tell(listener -> listener.crashed(what, comesBack));
    }

    @Override
    public void cameBack() {
        tell(Plugin.Listener::cameBack);
    }

    private void tell(Consumer<Plugin.Listener> news) {
        try {
            caller.execute(() -> news.accept(current));
        } catch (RuntimeException e) {
            Notices.say("The listener of " + owner + " failed: " + TwiddleException.describe(e));
        }
    }
}
