package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kNotImplemented;
import static twiddle.vst3.abi.Base.Results.kResultOk;
import static twiddle.vst3.abi.Components.BusDirections.kInput;
import static twiddle.vst3.abi.Components.BusDirections.kOutput;
import static twiddle.vst3.abi.Components.ProcessModes.kOffline;
import static twiddle.vst3.abi.Components.ProcessModes.kRealtime;
import static twiddle.vst3.abi.Components.SymbolicSampleSizes.kSample32;
import static twiddle.vst3.abi.Components.SymbolicSampleSizes.kSample64;
import static twiddle.vst3.abi.Components.Tails.kInfiniteTail;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.HostChecks;
import twiddle.hosting.ProcessorAccess;
import twiddle.mainthread.Callee;
import twiddle.processor.Layout;
import twiddle.processor.Setup;
import twiddle.vst3.abi.Components.IAudioProcessor;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.abi.Components.ProcessSetup;
import twiddle.vst3.audio.ActiveProcessor;
import twiddle.vst3.audio.ThreadExchange;
import twiddle.vst3.module.PluginInstance;
import twiddle.vst3.module.PluginModule;

/** Takes a plugin in and out of processing, in the order that VST3 lays down. Main thread, except where it says. */
final class Activation {
    private final PluginInstance instance;
    private final Callee callee;
    private final ThreadExchange exchange;
    private BusNegotiation buses;
    private boolean running;
    private volatile Layout layout;
    private volatile @Nullable ActiveProcessor audio;

    Activation(PluginInstance instance, Callee callee, ThreadExchange exchange) {
        this.instance = instance;
        this.callee = callee;
        this.exchange = exchange;
        buses = new BusNegotiation(instance);
        layout = describe(Set.of(), Set.of(), false);
    }

    /** Any thread. */
    Layout layout() {
        return layout;
    }

    /** The processor in use, if there is one. Any thread. */
    @Nullable
    ActiveProcessor audio() {
        return audio;
    }

    ActiveProcessor start(Setup setup) {
        buses.check(setup);
        stop();
        buses.configure(setup);
        boolean doubles = setup.doublePrecision() ? can(kSample64) : !can(kSample32) && can(kSample64);
        prepare(setup, doubles);
        Layout agreed = describe(setup.auxInputs(), setup.auxOutputs(), doubles);
        ActiveProcessor active = new ActiveProcessor(instance, callee, exchange, setup, agreed);
        try {
            resume(agreed);
        } catch (RuntimeException e) {
            active.free();
            throw e;
        }
        audio = active;
        if (!setup.offline()) instance.module.liveRate = setup.sampleRate();
        return active;
    }

    /**
     * Stops permanently. After a render at another rate, the library is set back to the rate at which it plays live.
     */
    void close() {
        ActiveProcessor active = audio;
        PluginModule module = instance.module;
        boolean otherRate = active != null && module.liveRate != 0 && active.setup.sampleRate() != module.liveRate;
        stop();
        if (otherRate && module.hasOtherUsers()) borrow(_ -> {});
    }

    void stop() {
        ActiveProcessor active = audio;
        if (active == null) return;
        audio = null;
        if (running) active.retire();
        else active.access.claim(ProcessorAccess.RETIRED);
        suspend();
        active.free();
    }

    /** Runs work on a processor that the audio thread is kept from, activating the plugin for it where need be. */
    void borrow(Consumer<ActiveProcessor> work) {
        ActiveProcessor active = audio;
        if (active != null) {
            active.access.claim(ProcessorAccess.HELD);
            try {
                work.accept(active);
            } finally {
                active.access.release();
            }
            return;
        }
        Layout before = layout;
        double liveRate = instance.module.liveRate;
        try {
            work.accept(start(Setup.of(liveRate == 0 ? 48000 : liveRate, 512, false)));
        } finally {
            stop();
            layout = before;
            instance.module.liveRate = liveRate;
        }
    }

    /**
     * Switches the plugin off and on again, which is when it may change its latency and buses. The processor stays good
     * unless the buses did change.
     */
    void cycle(boolean busesMayDiffer) {
        ActiveProcessor active = audio;
        if (active == null) {
            if (busesMayDiffer) adoptBuses();
            return;
        }
        active.access.claim(ProcessorAccess.HELD);
        boolean kept = false;
        try {
            if (hasSameBuses(active.setup)) {
                suspend();
                kept = hasSameBuses(active.setup);
                if (kept) resume(layout);
            }
        } finally {
            if (kept && running) active.access.release();
            else stop();
        }
        if (!kept) adoptBuses();
    }

    boolean hasSameBuses(Setup setup) {
        return describe(setup.auxInputs(), setup.auxOutputs(), false).hasBusesOf(layout);
    }

    /** Reads the buses' names again, where nothing else about them has changed. */
    void rename() {
        ActiveProcessor active = audio;
        Layout now = active == null
                ? describe(Set.of(), Set.of(), false)
                : describe(active.setup.auxInputs(), active.setup.auxOutputs(), layout.doublePrecision());
        if (active == null || now.hasBusesOf(layout)) layout = now.timed(layout.latency(), layout.tail());
    }

    /** Reads the latency and tail of an active plugin again. */
    void retime() {
        if (running) layout = layout.timed(latency(), tail());
    }

    /** VST3 gives a plugin no flag to announce a new tail. */
    long readTail() {
        if (running) layout = layout.timed(layout.latency(), tail());
        return layout.tail();
    }

    boolean hasNewLatency() {
        return running && latency() != layout.latency();
    }

    private void adoptBuses() {
        buses = new BusNegotiation(instance);
        layout = describe(Set.of(), Set.of(), false);
    }

    private void prepare(Setup setup, boolean doubles) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long at = scratch.bytes(ProcessSetup.SIZE);
            NativeMemory.putInt(at + ProcessSetup.processMode, setup.offline() ? kOffline : kRealtime);
            NativeMemory.putInt(at + ProcessSetup.symbolicSampleSize, doubles ? kSample64 : kSample32);
            NativeMemory.putInt(at + ProcessSetup.maxSamplesPerBlock, setup.maxBlock());
            NativeMemory.putDouble(at + ProcessSetup.sampleRate, setup.sampleRate());
            if (isRefusal(instance.processor.call(IAudioProcessor.setupProcessing, at)))
                throw HostChecks.refusedSetup(setup, instance.name);
        }
    }

    private void resume(Layout agreed) {
        int result = instance.component.call(IComponent.setActive, 1);
        if (isRefusal(result))
            throw new TwiddleException(instance.name + " refused to be activated (result " + result + ").");
        running = true;
        layout = agreed.timed(latency(), tail());
        instance.processor.call(IAudioProcessor.setProcessing, 1);
    }

    private void suspend() {
        if (!running) return;
        running = false;
        instance.processor.call(IAudioProcessor.setProcessing, 0);
        instance.component.call(IComponent.setActive, 0);
    }

    private Layout describe(Set<Integer> auxInputs, Set<Integer> auxOutputs, boolean doubles) {
        return new Layout(
                buses.describe(kInput, auxInputs),
                buses.describe(kOutput, auxOutputs),
                buses.hasEvents(kInput),
                buses.hasEvents(kOutput),
                doubles,
                0,
                0);
    }

    private int latency() {
        return Math.max(0, instance.processor.call(IAudioProcessor.getLatencySamples));
    }

    private long tail() {
        int tail = instance.processor.call(IAudioProcessor.getTailSamples);
        // Plugins that take the constant for a signed one give the largest int.
        boolean infinite = tail == kInfiniteTail || tail == Integer.MAX_VALUE;
        return infinite ? Layout.INFINITE_TAIL : Integer.toUnsignedLong(tail);
    }

    private boolean can(int sampleSize) {
        return instance.processor.ok(IAudioProcessor.canProcessSampleSize, sampleSize);
    }

    private static boolean isRefusal(int result) {
        return result != kResultOk && result != kNotImplemented;
    }
}
