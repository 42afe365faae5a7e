package twiddle.session;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import twiddle.base.Notices;
import twiddle.processor.Plugin;
import twiddle.rack.Control;
import twiddle.rack.Slot;

/** Answers, on the change thread, what the set's plugins do of their own accord. */
final class PluginEventHandler {
    private final SetEditor setEditor;
    private final LivePlayer player;
    private final List<BiConsumer<Control, Double>> editListeners = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<Control, Boolean>> touchListeners = new CopyOnWriteArrayList<>();
    private final Set<Slot> reportedMuted = Collections.newSetFromMap(new WeakHashMap<>());

    PluginEventHandler(SetEditor setEditor, LivePlayer player) {
        this.setEditor = setEditor;
        this.player = player;
    }

    /** Hears each normalized value that a plugin sets by itself. */
    void onEdit(BiConsumer<Control, Double> listener) {
        editListeners.add(listener);
    }

    /** Hears when a control in an editor is taken hold of, and let go. */
    void onTouch(BiConsumer<Control, Boolean> listener) {
        touchListeners.add(listener);
    }

    void attach(Slot slot) {
        slot.plugin().listen(new Plugin.Listener() {
            @Override
            public void edited(int id, double normalized) {
                later(slot, () -> {
                    slot.edited(id, normalized);
                    slot.parameters()
                            .byId(id)
                            .ifPresent(info -> editListeners.forEach(
                                    listener -> listener.accept(new Control(slot, info), normalized)));
                    setEditor.announce();
                });
            }

            @Override
            public void touched(int id, boolean held) {
                later(
                        slot,
                        () -> slot.parameters()
                                .byId(id)
                                .ifPresent(info -> touchListeners.forEach(
                                        listener -> listener.accept(new Control(slot, info), held))));
            }

            @Override
            public void refreshed() {
                later(slot, () -> {
                    slot.refreshed();
                    player.rebindPatterns();
                    setEditor.announce();
                });
            }

            @Override
            public void stateChanged() {
                later(slot, setEditor::announce);
            }

            @Override
            public void latencyChanged() {
                later(slot, player::rewire);
            }

            @Override
            public void needsActivation() {
                slot.markStale();
                later(slot, player::rewire);
            }

            @Override
            public void crashed(String what, boolean comesBack) {
                Notices.say(slot + " " + what
                        + (comesBack
                                ? " It is being started again."
                                : " It has failed too often, and stays off until its plugin form is evaluated again."));
            }

            @Override
            public void cameBack() {
                Notices.say(slot + " is back.");
                later(slot, player::rebindPatterns);
            }

            @Override
            public void failed(String reason) {
                Notices.say(slot + " is bypassed: " + reason + ".");
            }
        });
    }

    private void later(Slot slot, Runnable work) {
        setEditor.changeThread.post(() -> {
            if (slot.equals(setEditor.loadedSet().slots().get(slot.key()))) work.run();
        });
    }

    /** Keeps up with what plugins need to play between the semitones, and says which cannot. */
    void followTunings() {
        for (Slot slot : setEditor.loadedSet().slots().values()) {
            slot.microtuning().keepUp();
            slot.microtuning().takeWarning().ifPresent(Notices::say);
        }
    }

    /** Names each plugin once for each time that the engine mutes it. A fader only overflowed, so it plays on. */
    void reportMuted() {
        for (Slot slot : setEditor.loadedSet().slots().values()) {
            if (!slot.isMuted()) reportedMuted.remove(slot);
            else if (!setEditor.set().plugins().containsKey(slot.key())) slot.unmute();
            else if (reportedMuted.add(slot)) {
                Notices.say(
                        slot + " gave NaN or infinity, and is muted. Evaluate its plugin form again to restart it.");
            }
        }
    }
}
