package twiddle.mainthread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import twiddle.vst3.Rig;
import twiddle.vst3.module.ConnectionProxy;

class MainThreadTest {
    @Test
    void theHostContextKeepsItsPromises() {
        try (Rig rig = Rig.puppet()) {
            assertThat(rig.say("host")).isEqualTo(1);
            assertThat(rig.say("attributes")).isEqualTo(1);
        }
    }

    @Test
    void timersAndFileDescriptorsAreServedWithNoEditor() {
        try (Rig rig = Rig.puppet()) {
            List.of("start-timer", "watch", "write", "write").forEach(rig::say);
            Rig.await(() -> rig.say("timer-calls") > 2 && rig.say("bytes-read") == 2);
            rig.say("stop-timer");
            double calls = rig.say("timer-calls");
            AtomicInteger ours = new AtomicInteger();
            try (MainThread.Watch _ = MainThread.every("The test", 1, ours::incrementAndGet)) {
                Rig.await(() -> ours.get() > 3);
            }
            assertThat(rig.say("timer-calls")).isEqualTo(calls);
            assertThat(rig.say("ticks-held")).isEqualTo(1);
        }
    }

    @Test
    void messagesFromAnotherThreadAreRefusedPastTheLimit() {
        try (Rig rig = Rig.puppet()) {
            assertThat(rig.say("flood " + (ConnectionProxy.MAX_WAITING + 10))).isEqualTo(ConnectionProxy.MAX_WAITING);
        }
    }

    @Test
    void workRunsThereAndFailuresComeBack() {
        assertThat(MainThread.isCurrent()).isFalse();
        assertThat(MainThread.call("The test", () -> MainThread.call("Nested", MainThread::isCurrent)))
                .isTrue();
        assertThatThrownBy(() -> MainThread.run("The test", () -> Integer.parseInt("x")))
                .isInstanceOf(NumberFormatException.class);
    }

    @Test
    void aClosedPluginSaysSo() {
        Rig rig = Rig.puppet();
        rig.close();
        rig.close();
        assertThatThrownBy(rig.plugin::save).hasMessage("Puppet has been unloaded.");
    }

    @Test
    void aPluginThatHangsIsNamedAndTheOthersCarryOn() {
        try (Rig other = Rig.puppet();
                Rig stuck = Rig.puppet().set("Level", 0.5)) {
            other.say("start-timer");
            System.setProperty("twiddle.pluginTimeout", "1");
            try {
                assertThatThrownBy(() -> stuck.say("hang 1000"))
                        .hasMessageStartingWith("Puppet did not answer within 1 s");
            } finally {
                System.clearProperty("twiddle.pluginTimeout");
            }
            assertThatThrownBy(stuck.plugin::save).hasMessageStartingWith("Puppet did not answer");
            assertThat(stuck.run().out(0)).isEqualTo(0.5f);
            double calls = other.say("timer-calls");
            Rig.await(() -> other.say("timer-calls") > calls);
            stuck.close();
            assertThat(stuck.run().out(0)).isZero();
        }
    }
}
