package twiddle.clap;

import static twiddle.clap.abi.PortStructs.MorePortConstants.CLAP_EXT_RENDER;
import static twiddle.clap.abi.PortStructs.MorePortConstants.CLAP_EXT_TAIL;
import static twiddle.clap.abi.PortStructs.MorePortConstants.CLAP_RENDER_OFFLINE;
import static twiddle.clap.abi.PortStructs.MorePortConstants.CLAP_RENDER_REALTIME;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_EXT_LATENCY;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_CLAP;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.clap.abi.CoreStructs.PluginT;
import twiddle.clap.abi.PortStructs.PluginLatency;
import twiddle.clap.abi.PortStructs.PluginRender;
import twiddle.clap.abi.PortStructs.PluginTail;
import twiddle.clap.abi.SettingStructs.PluginParams;
import twiddle.clap.audio.ClapExchange;
import twiddle.clap.audio.ClapProcessor;
import twiddle.clap.audio.HostState;
import twiddle.clap.audio.ParameterFlush;
import twiddle.hosting.HostChecks;
import twiddle.hosting.ProcessorAccess;
import twiddle.processor.Layout;
import twiddle.processor.Setup;

/** Takes a plugin in and out of processing, in the order that CLAP lays down. Main thread, except where it says. */
final class ClapActivation {
    private static final int OWN_RATE = 48_000;
    private static final int OWN_BLOCK = 512;

    final ClapPorts ports;
    private final ClapInstance instance;
    private final ClapExchange exchange;
    private final ClapParameters controls;
    private boolean active;
    private boolean used;

    /** Those of the note port when the parameters were last read, which a processor is made for. */
    private int dialects;

    private volatile Layout layout;
    private volatile @Nullable ClapProcessor audio;

    /** While none has been handed out: a processor of our own, which only lets an editor's edits out. */
    private @Nullable ClapProcessor standby;

    private long seenProgress;
    private long seenAt;

    ClapActivation(ClapInstance instance, ClapExchange exchange, ClapParameters controls) {
        this.instance = instance;
        this.exchange = exchange;
        this.controls = controls;
        ports = new ClapPorts(instance);
        layout = ports.describe(Set.of(), Set.of(), false);
        boolean _ = readParameters();
    }

    /** Any thread. */
    Layout layout() {
        return layout;
    }

    /** The processor that has been handed out, if there is one. Any thread. */
    @Nullable
    ClapProcessor audio() {
        return audio;
    }

    int dialects() {
        return dialects;
    }

    /** Tells whether a processor that was made before would be wrong now. */
    boolean readParameters() {
        int before = dialects;
        dialects = ports.inputDialects();
        return controls.readList((dialects & CLAP_NOTE_DIALECT_CLAP) != 0) || dialects != before;
    }

    ClapProcessor start(Setup setup) {
        HostChecks.setup(setup, layout.inputs().size(), layout.outputs().size(), instance.name);
        stop();
        ports.configure(setup.channels());
        instance.call(
                instance.extension(CLAP_EXT_RENDER),
                PluginRender.set,
                setup.offline() ? CLAP_RENDER_OFFLINE : CLAP_RENDER_REALTIME);
        activate(setup);
        try {
            // Not every plugin forgets its notes and echoes on being deactivated.
            if (used) instance.host.asAudioThread(() -> instance.call(instance.plugin, PluginT.reset));
            followRescans();
            // Values wait until now: ZamHeadX2 works out its filter when one changes, and not again for a new rate.
            flushNow();
            if (instance.host.take(HostState.CALLBACK) != 0) instance.call(instance.plugin, PluginT.on_main_thread);
            if (instance.host.take(HostState.RESTART) != 0) {
                deactivate();
                activate(setup);
            }
            followRescans();
            Layout agreed = timed(ports.describe(setup.auxInputs(), setup.auxOutputs(), setup.doublePrecision()));
            if (!setup.offline()) ClapProcessor.rehearse(instance.callee);
            ClapProcessor processor =
                    new ClapProcessor(instance.host, instance.callee, exchange, setup, agreed, dialects);
            layout = agreed;
            audio = processor;
            if (!setup.offline()) instance.library.liveRate = setup.sampleRate();
            seenProgress = -1;
            return processor;
        } catch (RuntimeException e) {
            deactivate();
            throw e;
        }
    }

    /** Before any event is made for the plugin: a rescan makes its cookies invalid. */
    private void followRescans() {
        if (!takeRescans()) return;
        boolean _ = readParameters();
    }

    /** Whether the plugin has announced other parameters or ports. */
    private boolean takeRescans() {
        int asked = instance.host.take(HostState.PARAMETER_LIST | HostState.PORTS);
        if ((asked & HostState.PORTS) != 0) ports.scan();
        return asked != 0;
    }

    void stop() {
        ClapProcessor processor = audio != null ? audio : standby;
        audio = null;
        standby = null;
        if (processor == null) return;
        used |= processor.access.progress() > 0;
        if (active) processor.retire();
        else processor.access.claim(ProcessorAccess.RETIRED);
        deactivate();
        processor.free();
    }

    /** Stops for good. After a render at another rate, the library is set back to the rate at which it plays live. */
    void close() {
        ClapProcessor processor = audio;
        double liveRate = instance.library.liveRate;
        stop();
        if (processor == null
                || liveRate == 0
                || processor.setup.sampleRate() == liveRate
                || !instance.library.hasOtherUsers()) return;
        activate(Setup.of(liveRate, OWN_BLOCK, false));
        deactivate();
    }

    /**
     * Switches the plugin off and on again, which is when it may change its latency, ports and parameters. The
     * processor stays good unless the ports or parameters did change.
     */
    void restart() {
        ClapProcessor processor = audio;
        if (processor == null) {
            stop();
            ports.scan();
            boolean _ = readParameters();
            readPorts();
            return;
        }
        processor.access.claim(ProcessorAccess.HELD);
        boolean kept = false;
        try {
            deactivate();
            ports.scan();
            if (fits(processor)) activate(processor.setup);
            kept = active && (!takeRescans() || fits(processor));
        } finally {
            if (kept) processor.access.release();
            else stop();
            readPorts();
        }
    }

    private boolean fits(ClapProcessor processor) {
        return !readParameters() && describe(processor.setup).hasBusesOf(layout);
    }

    private Layout describe(Setup setup) {
        return ports.describe(setup.auxInputs(), setup.auxOutputs(), layout.doublePrecision());
    }

    /** Reads names, latency and tail again. */
    void readPorts() {
        ClapProcessor processor = audio;
        Layout now = processor == null ? ports.describe(Set.of(), Set.of(), false) : describe(processor.setup);
        layout = processor == null ? now : timed(now.hasBusesOf(layout) ? now : layout);
    }

    /** Hands the plugin the changes that wait, and takes its own, with the audio thread held off. */
    void flush() {
        ClapProcessor processor = audio;
        if (processor != null) processor.access.claim(ProcessorAccess.HELD);
        try {
            flushNow();
        } finally {
            if (processor != null) processor.access.release();
        }
    }

    private void flushNow() {
        ParameterFlush.run(exchange, active, (in, out) -> {
            Runnable call = () -> instance.call(controls.functions, PluginParams.flush, in, out);
            if (active) instance.host.asAudioThread(call);
            else call.run();
        });
    }

    /** Whether no audio thread is calling the plugin. A render counts as calling it until it is over. */
    boolean isIdle() {
        ClapProcessor processor = audio;
        if (processor == null) return true;
        long progress = processor.access.progress();
        if (progress != seenProgress || progress % 2 == 1) seenAt = System.nanoTime();
        seenProgress = progress;
        return !processor.setup.offline()
                && System.nanoTime() - seenAt > ProcessorAccess.patienceNanos(processor.setup);
    }

    /** Runs a frame of silence. DPF reports what its editor has done only from a block, and never asks for one. */
    void runUnheard() {
        ClapProcessor processor = audio != null ? audio : standby;
        if (processor == null) {
            double liveRate = instance.library.liveRate;
            Setup setup = Setup.of(liveRate == 0 ? OWN_RATE : liveRate, OWN_BLOCK, false);
            activate(setup);
            try {
                followRescans();
                processor = new ClapProcessor(
                        instance.host,
                        instance.callee,
                        exchange,
                        setup,
                        ports.describe(Set.of(), Set.of(), false),
                        dialects);
            } catch (RuntimeException e) {
                deactivate();
                throw e;
            }
            standby = processor;
            flushNow();
        }
        if (!active) return;
        processor.access.claim(ProcessorAccess.HELD);
        try {
            processor.runUnheard();
        } finally {
            processor.access.release();
        }
    }

    private void activate(Setup setup) {
        active = instance.askWith(instance.plugin, PluginT.activate, setup.sampleRate(), 1, setup.maxBlock());
        if (!active) throw HostChecks.refusedSetup(setup, instance.name);
    }

    private void deactivate() {
        if (instance.host.endProcessing())
            instance.host.asAudioThread(() -> instance.call(instance.plugin, PluginT.stop_processing));
        if (active) instance.call(instance.plugin, PluginT.deactivate);
        active = false;
    }

    private Layout timed(Layout base) {
        int tail = (int) instance.call(instance.extension(CLAP_EXT_TAIL), PluginTail.get);
        return base.timed(
                Math.max(0, (int) instance.call(instance.extension(CLAP_EXT_LATENCY), PluginLatency.get)),
                tail < 0 || tail == Integer.MAX_VALUE ? Layout.INFINITE_TAIL : tail);
    }
}
