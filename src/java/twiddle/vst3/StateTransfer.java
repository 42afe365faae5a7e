package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kNotImplemented;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.processor.Changes;
import twiddle.processor.PluginState;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.audio.ActiveProcessor;
import twiddle.vst3.audio.PendingChanges;
import twiddle.vst3.audio.ProcessorAccess;
import twiddle.vst3.audio.ValueTable;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.StateStream;
import twiddle.vst3.module.PluginInstance;

/** Saves and restores a plugin, with the changes still on their way taken into account. */
final class StateTransfer {
    /** How long an audio thread may stay away, beyond two blocks, and still count as running. */
    private static final long GRACE_NANOS = 200_000_000;

    private final PluginInstance instance;
    private final Activation activation;
    private final ParameterSync controls;
    private final PendingChanges pending;

    /**
     * The processor that was last found idle, with its progress then, so that later calls do not wait for it again.
     */
    private volatile @Nullable Idle idle;

    private long fingerprint = -1;

    private record Idle(ActiveProcessor active, long progress) {}

    StateTransfer(PluginInstance instance, Activation activation, ParameterSync controls, PendingChanges pending) {
        this.instance = instance;
        this.activation = activation;
        this.controls = controls;
        this.pending = pending;
    }

    /**
     * Any thread: lets a running audio thread take the changes made so far, which costs it no block. Gives the mark for
     * {@link #flush}.
     */
    long awaitChanges() {
        long mark = pending.dueMark();
        ActiveProcessor active = activation.audio();
        if (active == null || active.setup.offline()) return mark;
        Idle now = new Idle(active, active.access.progress());
        if (now.equals(idle)) return mark;
        long deadline =
                System.nanoTime() + GRACE_NANOS + (long) (2e9 * active.setup.maxBlock() / active.setup.sampleRate());
        while (!pending.hasReached(mark)) {
            if (System.nanoTime() - deadline > 0) {
                idle = now;
                break;
            }
            LockSupport.parkNanos(ProcessorAccess.NAP_NANOS);
        }
        return mark;
    }

    /** Delivers what no audio thread has. */
    void flush(long mark) {
        if (pending.hasReached(mark)) return;
        activation.borrow(active -> {
            Map<Integer, Double> changes = controls.listedOnly(pending.takeMerged());
            if (!changes.isEmpty()) {
                byte[] before = componentState();
                active.flush(changes, 0);
                // DPF ignores the changes in a block of no frames.
                if (Arrays.equals(before, componentState())) active.flush(changes, 1);
            }
            pending.commit();
        });
    }

    /** With the component's bytes just read. */
    PluginState save(byte[] component) {
        ComPointer<IEditController> controller = instance.controller;
        byte[] own = controller == null
                ? new byte[0]
                : StateStream.read(controller, IEditController.getState, instance.name);
        return new PluginState(component, own, controls.settings());
    }

    /** Whether the bytes or the values differ from when the controller was last shown the bytes. */
    boolean areNew(byte[] component) {
        return fingerprintOf(component) != fingerprint;
    }

    private long fingerprintOf(byte[] component) {
        CRC32C sum = new CRC32C();
        sum.update(component);
        return (long) controls.visibleValuesHash() << Integer.SIZE | sum.getValue();
    }

    /** Of the bytes and values when the controller was last shown the bytes. */
    long fingerprint() {
        return fingerprint;
    }

    /** Gives the controller the component's bytes, and tells whether that moved any value but the newer ones named. */
    boolean showToController(byte[] component, Set<Integer> newer) {
        ComPointer<IEditController> controller = instance.controller;
        boolean moved = false;
        if (controller != null && !StateStream.isBlank(component)) {
            Map<Integer, Double> before = controls.askVisible();
            StateStream.write(controller, IEditController.setComponentState, component);
            moved = controls.adoptChangesSince(before, newer);
        }
        fingerprint = fingerprintOf(component);
        return moved;
    }

    /** Loads the bytes. The values beside them come later, since the bytes may change which parameters there are. */
    void restoreBytes(PluginState state) {
        ComPointer<IEditController> controller = instance.controller;
        // A state of one zero byte usually means no state. It is a real setting if the plugin's current state is
        // different.
        boolean nothing = state.component().length == 0
                || (StateStream.isBlank(state.component()) && StateStream.isBlank(componentState()));
        if (!nothing) {
            int result = StateStream.write(instance.component, IComponent.setState, state.component());
            if (result != kResultOk && result != kNotImplemented) {
                throw new TwiddleException(instance.name + " refused a state of " + state.component().length
                        + " bytes. It may be damaged, or from another plugin or a newer version.");
            }
            if (controller != null) StateStream.write(controller, IEditController.setComponentState, state.component());
        }
        if (controller != null && state.controller().length > 0)
            StateStream.write(controller, IEditController.setState, state.controller());
    }

    /** Sets whatever the bytes left out. */
    void restoreValues(PluginState state) {
        Map<Integer, Double> missing = new LinkedHashMap<>();
        controls.settings().forEach((id, now) -> {
            double wanted = state.values().getOrDefault(id, now);
            if (wanted != now && !Double.isNaN(wanted)) missing.put(id, ValueTable.unit(wanted));
        });
        if (!missing.isEmpty()) controls.set(Changes.of(missing));
    }

    byte[] componentState() {
        return StateStream.read(instance.component, IComponent.getState, instance.name);
    }
}
