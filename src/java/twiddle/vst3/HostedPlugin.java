package twiddle.vst3;

import static twiddle.vst3.abi.Hosts.RestartFlags.kIoChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kIoTitlesChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kLatencyChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kMidiCCAssignmentChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kNoteExpressionChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kParamTitlesChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kParamValuesChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kPrefetchableSupportChanged;
import static twiddle.vst3.abi.Hosts.RestartFlags.kReloadComponent;
import static twiddle.vst3.abi.Hosts.RestartFlags.kRoutingInfoChanged;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import twiddle.mainthread.Callee;
import twiddle.processor.Changes;
import twiddle.processor.Layout;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.vst3.audio.ActiveProcessor;
import twiddle.vst3.audio.ProcessWarmup;
import twiddle.vst3.audio.ThreadExchange;
import twiddle.vst3.com.ComTeardown;
import twiddle.vst3.module.ComponentHandler;
import twiddle.vst3.module.PluginInstance;

/** One life of a plugin: from its loading until it closes, or asks to be loaded afresh. Main thread. */
final class HostedPlugin {
    /** The flags that an activation answers, since it reads buses and latency anew. */
    private static final int STRUCTURAL = kIoChanged | kLatencyChanged | kPrefetchableSupportChanged | kIoTitlesChanged;

    /** With no audio thread to take them, changes are delivered before they can pile up further. */
    private static final int PENDING_BEFORE_FLUSH = 65536;

    final ComponentHandler handler;
    final PluginInstance instance;
    final ParameterSync controls;
    final Activation activation;
    final StateTransfer states;
    private final ComTeardown teardown = new ComTeardown();
    private final ThreadExchange exchange;
    private final Plugin.Listener listener;

    private long progress;

    HostedPlugin(PluginInfo info, Path library, Callee callee, ThreadExchange exchange, Plugin.Listener listener) {
        this.exchange = exchange;
        this.listener = listener;
        try {
            handler = teardown.own(new ComponentHandler());
            instance = new PluginInstance(info, library, callee, exchange.zone, handler);
            teardown.add(instance::close);
            instance.deliverMessages();
            handler.take(~0); // all that they could announce is about to be read
            controls = new ParameterSync(instance, exchange);
            activation = new Activation(instance, callee, exchange);
            states = new StateTransfer(instance, activation, controls, exchange.pending);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    Processor activate(Setup setup) {
        if (!setup.offline()) ProcessWarmup.once();
        ActiveProcessor active = activation.start(setup);
        if (handler.take(STRUCTURAL) != 0) activation.retime();
        Map<Integer, Double> waiting = controls.listedOnly(exchange.pending.peekMerged());
        if (!waiting.isEmpty()) {
            // Latency and tail depend on settings. The first block carries these again, for plugins that ignore a
            // flush.
            active.flush(waiting, 0);
            relay();
            activation.readTail();
        }
        handler.take(kReloadComponent);

        return active;
    }

    void set(Changes changes) {
        relay();
        controls.set(changes);
    }

    PluginState save(long mark) {
        deliverChanges(mark);
        return states.save(readBytes());
    }

    void refreshValues(long mark) {
        deliverChanges(mark);
        readBytes();
    }

    private void deliverChanges(long mark) {
        states.flush(mark);
        relay();
        instance.deliverMessages();
        if (!controls.isStale()) return;
        answer(kParamValuesChanged);
        states.flush(states.awaitChanges());
    }

    private boolean isDueForALook() {
        ActiveProcessor active = activation.audio();
        return active != null
                && !active.setup.offline()
                && !controls.isStale()
                && exchange.pending.size() == 0
                && exchange.statePolling.isDue();
    }

    private void look() {
        long before = states.fingerprint();
        readBytes();
        if (states.fingerprint() != before) listener.stateChanged();
    }

    /**
     * Gives the component's bytes, and makes the values follow them. A processor may change its settings and tell nobody,
     * as JUCE's older plugins do on a program change or SysEx. Only its bytes show that, and only its controller can read
     * those.
     */
    private byte[] readBytes() {
        Set<Integer> onTheirWay = exchange.pending.waitingIds();
        byte[] component = states.componentState();
        if (!states.areNew(component)) return component;
        int earlier = handler.take(kParamValuesChanged);
        boolean moved = states.showToController(component, onTheirWay);
        handler.take(kParamValuesChanged);
        handler.note(earlier);
        if (moved) listener.refreshed();
        return component;
    }

    void restore(PluginState state, long mark) {
        states.flush(mark);
        relay();
        states.restoreBytes(state);
        instance.deliverMessages();
        answer(handler.take(~kReloadComponent) | kParamValuesChanged | kMidiCCAssignmentChanged);
        states.restoreValues(state);
    }

    /** Passes on what other threads have left for the controller. */
    void tick() {
        instance.deliverMessages();
        if (!isRendering()) relay();
        exchange.learning.deliver(instance);
        if (isDueForALook()) exchange.statePolling.make(this::look);
    }

    /** JUCE announces a latency that was set in a block from a thread of its own, a moment later. */
    void lookAtLatency() {
        if (activation.hasNewLatency()) handler.note(kLatencyChanged);
    }

    /** Acts on what the plugin has asked for, short of a reload. No call of the plugin's may be in progress. */
    void settle() {
        answer(handler.take(~kReloadComponent) | (controls.isStale() ? kParamValuesChanged : 0));
        if (exchange.pending.size() > PENDING_BEFORE_FLUSH) states.flush(states.awaitChanges());
    }

    void close() {
        handler.sendEditsTo(null);
        try {
            activation.close();
        } finally {
            teardown.run();
        }
    }

    /**
     * Whether offline blocks have run since the last tick. A JUCE controller shares its values with the processor, so telling it of one
     * that is a moment old would make renders differ from run to run.
     */
    private boolean isRendering() {
        ActiveProcessor active = activation.audio();
        if (active == null || !active.setup.offline()) return false;
        long before = progress;
        progress = active.access.progress();
        return progress != before || progress % 2 == 1;
    }

    private void relay() {
        int earlier = handler.take(kLatencyChanged);
        exchange.values.drain((id, value, edited) -> {
            if (!edited) {
                controls.tell(id, value);
                return;
            }
            controls.forward(id, value);
            listener.edited(id, value);
        });
        // DPF reports its latency through a parameter after every activation. To restart for that would never end.
        if (handler.take(kLatencyChanged) != 0 && activation.hasNewLatency()) earlier = kLatencyChanged;
        handler.note(earlier);
    }

    private void answer(int flags) {
        if (flags == 0) return;
        Layout before = activation.layout();
        boolean wasActive = activation.audio() != null;
        try {
            refresh(flags);
            if ((flags & (kIoChanged | kLatencyChanged | kPrefetchableSupportChanged)) != 0)
                restart((flags & kIoChanged) != 0);
            if ((flags & (kIoTitlesChanged | kIoChanged | kRoutingInfoChanged)) != 0) activation.rename();
        } finally {
            Layout after = activation.layout();
            if (wasActive && activation.audio() == null) listener.needsActivation();
            else if (after.latency() != before.latency() || after.tail() != before.tail()) listener.latencyChanged();
        }
        if ((flags & ~(kLatencyChanged | kPrefetchableSupportChanged)) != 0) listener.refreshed();
    }

    private void refresh(int flags) {
        int lists = kParamTitlesChanged | kMidiCCAssignmentChanged | kNoteExpressionChanged | kIoChanged;
        if ((flags & (lists | kParamValuesChanged)) != 0) relay();
        if ((flags & lists) != 0 && controls.readList()) activation.stop();
        if ((flags & (kParamValuesChanged | kParamTitlesChanged)) != 0) controls.readValues();
    }

    /** A render under way is not interrupted unless it must be: when that happened would differ from run to run. */
    private void restart(boolean busesMayDiffer) {
        ActiveProcessor active = activation.audio();
        if (active != null
                && active.setup.offline()
                && active.access.progress() > 0
                && activation.hasSameBuses(active.setup)) {
            activation.retime();
            return;
        }
        activation.cycle(busesMayDiffer);
        if (handler.take(STRUCTURAL) != 0) activation.retime();
    }
}
