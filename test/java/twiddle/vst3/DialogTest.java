package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginState;

/** Editors that share a run loop or show a dialog. test/native/dialog.cpp describes the plugin. */
class DialogTest implements PluginEditor.Window {
    private Rig open() {
        Rig rig = Rig.live("dialog", "Dialog");
        PluginEditor view = rig.feature(PluginEditor.class);
        assertThat(view.create(this)).isTrue();
        view.attach(1);
        return rig;
    }

    private static void awaitTimerCall(Rig rig) {
        double calls = rig.say("timer-calls");
        Rig.await(() -> rig.say("timer-calls") > calls);
    }

    @Test
    void anEditorGoesOnWithTheRunLoopOfOneThatHasClosed() {
        try (Rig first = open();
                Rig second = open()) {
            first.feature(PluginEditor.class).remove();
            awaitTimerCall(second);
            first.close();
            awaitTimerCall(second);
        }
    }

    @Test
    void allCarriesOnWhileADialogIsOpenForLongerThanTheTimeLimit() {
        System.setProperty("twiddle.pluginTimeout", "2");
        try (Rig rig = open();
                Rig other = Rig.puppet()) {
            other.say("start-timer");
            PluginState state = rig.plugin.save();
            rig.say("open-dialog");
            Rig.await(() -> rig.say("showing") == 1);
            long opened = System.nanoTime();
            for (int level = 1; System.nanoTime() - opened < TimeUnit.SECONDS.toNanos(3); level = level % 8 + 1) {
                awaitTimerCall(other);
                assertThat(other.set("Level", level / 8.0).run().out(0)).isEqualTo(level / 8f);
                assertThat(rig.set("Level", level / 8.0).run().out(0)).isEqualTo(level / 8f);
            }
            Rig.await(() -> rig.heard.contains("edited 1 0.75"));
            assertThat(rig.run().plugin.save().values()).containsEntry(1, 0.75);
            assertThatThrownBy(() -> rig.plugin.restore(state))
                    .hasMessageContaining("waiting for a dialog to be closed");

            rig.say("close-dialog");
            awaitTimerCall(rig);
            assertThat(rig.say("first-thread")).isEqualTo(1);
            rig.plugin.restore(state);
            assertThat(rig.run().out(0)).isZero();
        } finally {
            System.clearProperty("twiddle.pluginTimeout");
        }
    }

    @Test
    void aScaleIsTakenByAnEditorThatSaysItIsNotInitialized() {
        try (Rig rig = Rig.live("dialog", "Dialog")) {
            PluginEditor view = rig.feature(PluginEditor.class);
            view.create(this);
            assertThat(view.scale(2)).isTrue();
        }
    }

    @Override
    public boolean resize(PluginEditor.Size size) {
        return true;
    }

    @Override
    public void dismissed() {}
}
