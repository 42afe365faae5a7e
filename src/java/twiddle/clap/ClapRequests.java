package twiddle.clap;

import twiddle.base.Notices;
import twiddle.clap.abi.CoreStructs.PluginT;
import twiddle.clap.audio.ClapExchange;
import twiddle.clap.audio.ClapProcessor;
import twiddle.clap.audio.HostState;
import twiddle.param.Parameters;
import twiddle.processor.Layout;
import twiddle.processor.Plugin;

/** Answers what a plugin has asked for from any thread, once none of its calls is under way. Main thread. */
final class ClapRequests {
    /** With no audio thread to take them, changes are delivered before they can pile up further. */
    private static final int PENDING_BEFORE_FLUSH = 65536;

    private static final int STRUCTURAL = HostState.RESTART | HostState.PORTS | HostState.PARAMETER_LIST;
    private static final int ABOUT_PARAMETERS = HostState.VALUES | HostState.TEXTS | HostState.TITLES;

    private final ClapInstance instance;
    private final ClapExchange exchange;
    private final ClapParameters controls;
    private final ClapActivation activation;
    private final ClapEditor editor;
    private final Plugin.Listener listener;
    private boolean asksForFlushes;
    private boolean flushIsOwed;
    private boolean settling;
    private boolean saidFailure;

    ClapRequests(
            ClapInstance instance,
            ClapExchange exchange,
            ClapParameters controls,
            ClapActivation activation,
            ClapEditor editor,
            Plugin.Listener listener) {
        this.instance = instance;
        this.exchange = exchange;
        this.controls = controls;
        this.activation = activation;
        this.editor = editor;
        this.listener = listener;
    }

    /** Does for the plugin what an audio thread would, if there is none. */
    void tick() {
        if (instance.isBusy()) return;
        boolean asked = instance.host.take(HostState.FLUSH) != 0;
        asksForFlushes |= asked;
        boolean wantsBlock = instance.host.take(HostState.BLOCK) != 0;
        flushIsOwed |= asked || wantsBlock;
        if (activation.isIdle()) {
            boolean waited = editor.isOpen() || activation.audio() != null;
            if (flushIsOwed || (waited && !exchange.pending.hasReached(exchange.pending.dueMark()))) activation.flush();
            flushIsOwed = false;
            if ((editor.isOpen() && !asksForFlushes) || (waited && wantsBlock)) activation.runUnheard();
        }
        settle();
    }

    /** The listener may call the plugin, and that must not start a second restart during this one. */
    void settle() {
        if (settling || instance.isBusy()) return;
        settling = true;
        try {
            if (exchange.pending.size() > PENDING_BEFORE_FLUSH) activation.flush();
            if (instance.host.take(HostState.CALLBACK) != 0) instance.call(instance.plugin, PluginT.on_main_thread);
            exchange.edits.tell(listener);
            answer(instance.host.take(~(HostState.CALLBACK | HostState.FLUSH | HostState.BLOCK)));
            instance.showLog();
            sayIfFailing();
        } finally {
            settling = false;
        }
    }

    private void sayIfFailing() {
        ClapProcessor processor = activation.audio();
        if (saidFailure || processor == null || !processor.hasFailed()) return;
        saidFailure = true;
        Notices.say(instance.name + " refused to start processing, or reported an error. Such blocks are silent.");
    }

    private void answer(int asked) {
        if (asked == 0) return;
        Layout before = activation.layout();
        Parameters listed = controls.parameters();
        boolean wasActive = activation.audio() != null;
        try {
            if (needsRestart(asked)) activation.restart();
            else if ((asked & HostState.TITLES) != 0 && activation.readParameters()) activation.stop();
            if ((asked & HostState.PORT_NAMES) != 0) activation.ports.scan();
            if ((asked & (STRUCTURAL | HostState.TIMING | HostState.PORT_NAMES)) != 0) activation.readPorts();
            if ((asked & (ABOUT_PARAMETERS | HostState.PARAMETER_LIST)) != 0) {
                boolean _ = controls.readValues();
            }
        } finally {
            Layout after = activation.layout();
            if (wasActive && activation.audio() == null) listener.needsActivation();
            else if (after.latency() != before.latency() || after.tail() != before.tail()) listener.latencyChanged();
        }
        if ((asked & (ABOUT_PARAMETERS | HostState.PORT_NAMES | HostState.PORTS)) != 0
                || !listed.equals(controls.parameters())) listener.refreshed();
        if ((asked & HostState.DIRTY) != 0) listener.stateChanged();
        if ((asked & HostState.EDITOR_LOST) != 0) editor.dismiss();
    }

    /** A render under way is not interrupted unless it must be: when that happened would differ from run to run. */
    private boolean needsRestart(int asked) {
        ClapProcessor processor = activation.audio();
        boolean rendering = processor != null && processor.setup.offline() && processor.access.progress() > 0;
        return (asked & (rendering ? STRUCTURAL & ~HostState.RESTART : STRUCTURAL)) != 0;
    }
}
