package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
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

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.hosting.HostChecks;
import twiddle.processor.Layout;
import twiddle.processor.Plugin;
import twiddle.testing.Fixtures;
import twiddle.testing.Isolating;

class RestartTest {
    private final Rig rig = Rig.puppet();

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void valuesAreReadAgain() {
        rig.say("quietly 0.5");
        assertThat(rig.value("Level")).isZero();
        rig.say("restart " + kParamValuesChanged);
        assertThat(rig.value("Level")).isEqualTo(0.5);
        assertThat(rig.heard).containsExactly("refreshed");
    }

    @Test
    void newTitlesKeepTheProcessor() {
        rig.say("retitle");
        rig.say("restart " + kParamTitlesChanged);
        assertThat(rig.set("Volume", 0.5).run().out(0)).isEqualTo(0.5f);
    }

    @Test
    void newBusNamesKeepTheProcessor() {
        rig.say("widen 2");
        rig.say("restart " + kIoTitlesChanged);
        assertThat(rig.plugin.layout().outputs().getFirst().name()).isEqualTo("Renamed");
        assertThat(rig.set("Level", 0.5).run().out(0)).isEqualTo(0.5f);
    }

    @Test
    void newBusesRetireTheProcessor() {
        rig.set("Level", 0.5).say("widen 1");
        rig.say("restart " + kIoChanged);
        assertThat(rig.heard).contains("activation");
        assertThat(rig.run().out(0)).isZero();
        assertThat(rig.activate(Rig.LIVE).run().out(0)).isEqualTo(0.5f);
        assertThat(rig.plugin.layout().mainOutputs()).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(ints = {kIoChanged, kLatencyChanged, kPrefetchableSupportChanged})
    void switchesThePluginOffAndOnButNotInTheMiddleOfARender(int flag) {
        rig.set("Level", 0.5).say("restart " + flag);
        assertThat(rig.say("value 14")).as("activations").isEqualTo(2);
        assertThat(rig.run().out(0)).isEqualTo(0.5f);
        rig.activate(Rig.OFFLINE).run().say("restart " + flag);
        assertThat(rig.say("value 14")).isEqualTo(3);
        assertThat(rig.heard).doesNotContain("activation");
    }

    @ParameterizedTest
    @ValueSource(ints = {kNoteExpressionChanged, kMidiCCAssignmentChanged, kRoutingInfoChanged})
    void otherNewsIsPassedOn(int flag) {
        rig.say("restart " + flag);
        assertThat(rig.heard).containsExactly("refreshed");
        assertThat(rig.say("value 14")).as("activations").isEqualTo(1);
    }

    @Test
    void aBusPastTheLimitIsRefused() {
        rig.say("widen " + (HostChecks.MAX_CHANNELS + 1));
        assertThatThrownBy(() -> rig.say("restart " + kIoChanged)).hasMessageContaining("past the limit");
        assertThat(rig.set("Level", 1).run().out(0)).isZero();
    }

    @Test
    void theTailAtActivationFollowsChangesThatNoBlockHasCarried() {
        try (Rig probe = new Rig(Fixtures.load("probe"))) {
            probe.set("Tail", 0.5);
            assertThat(probe.activate(Rig.OFFLINE).plugin.layout().tail()).isEqualTo(32768);
        }
    }

    @Test
    void dpfsLatencyReportCausesNoRestart() {
        try (Rig limiter = Rig.zam("ZaMaximX2").activate(Rig.LIVE)) {
            limiter.feed(0, 0.25f);
            for (int i = 0; i < 10; i++) limiter.run();
            limiter.plugin.save();
            assertThat(limiter.plugin.layout().latency()).isEqualTo(480);
            assertThat(limiter.run().out(0)).as("the delay line is still full").isCloseTo(0.25f, within(0.01f));
        }
    }

    @Test
    void aReloadMakesANewInstanceWithTheSameState() {
        double made = rig.set("Level", 0.5).set("Unsaved", 0.25).run().say("made");
        rig.say("restart " + kReloadComponent);
        assertThat(rig.say("made")).isEqualTo(made + 1);
        assertThat(rig.heard).containsOnlyOnce("activation");
        assertThat(rig.run().out(0)).isZero();
        assertThat(List.of(rig.activate(Rig.LIVE).run().out(0), rig.out(1))).containsExactly(0.5f, 0.25f);
    }

    @Test
    void latencyAndTailChangeUnderTheSameProcessor() {
        try (Rig probe = Rig.live("probe", "Probe")
                .set("Latency", 16 / 4096.0)
                .set("Level", 1)
                .run()) {
            assertThat(probe.heard).containsExactly("latency");
            assertThat(probe.plugin.layout().latency()).isEqualTo(16);
            assertThat(Arrays.copyOfRange(probe.block.outputs[0][0], 15, 17)).containsExactly(0, 1);

            probe.block.events.add().param(probe.id("Tail"), 1);
            probe.run();
            assertThat(probe.plugin.currentTail()).isEqualTo(Layout.INFINITE_TAIL);
        }
    }

    @Test
    void anOldProcessorIsSafeThroughRestartsActivationAndClosing() {
        for (int round = 0; round < (Isolating.isOn() ? 2 : 30); round++) {
            try (Rig playing = Rig.puppet().set("Level", 1);
                    Player player = new Player(playing)) {
                for (int i = 0; i < 10; i++) playing.say("restart " + kLatencyChanged);
                if (round % 2 == 0) playing.plugin.activate(Rig.LIVE);
                else playing.close();
                player.awaitBlock();
                assertThat(playing.out(0)).isZero();
            }
        }
    }

    @Test
    void aListenerThatThrowsIsReportedAndHarmsNothing() {
        List<String> notices = new CopyOnWriteArrayList<>();
        rig.plugin.listen(new Plugin.Listener() {
            @Override
            public void edited(int id, double normalized) {
                throw new TwiddleException("oops");
            }
        });
        try (Notices.Subscription _ = Notices.listen(notices::add)) {
            rig.say("edit 0.5");
        }
        assertThat(notices).contains("The listener of Puppet failed: oops");
        assertThat(rig.run().out(0)).isEqualTo(0.5f);
    }
}
