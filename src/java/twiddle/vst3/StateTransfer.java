package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kNotImplemented;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import twiddle.hosting.HostChecks;
import twiddle.hosting.PendingChanges;
import twiddle.processor.Changes;
import twiddle.processor.PluginState;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.audio.ActiveProcessor;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.StateStream;
import twiddle.vst3.module.PluginInstance;

/** Saves and restores a plugin, with the changes still on their way taken into account. */
final class StateTransfer {
    private final PluginInstance instance;
    private final Activation activation;
    private final ParameterSync controls;
    private final PendingChanges pending;

    private long fingerprint = -1;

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
        if (active != null) active.access.awaitChanges(pending, mark, active.setup);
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
            if (result != kResultOk && result != kNotImplemented)
                throw HostChecks.refusedState(state.component(), instance.name);
            if (controller != null) StateStream.write(controller, IEditController.setComponentState, state.component());
        }
        if (controller != null && state.controller().length > 0)
            StateStream.write(controller, IEditController.setState, state.controller());
    }

    /** Sets whatever the bytes left out. */
    void restoreValues(PluginState state) {
        Map<Integer, Double> missing = PluginState.differing(controls.settings(), state.values());
        if (!missing.isEmpty()) controls.set(Changes.of(missing));
    }

    byte[] componentState() {
        return StateStream.read(instance.component, IComponent.getState, instance.name);
    }
}
