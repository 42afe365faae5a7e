package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twiddle.vst3.abi.Hosts.RestartFlags.kParamTitlesChanged;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.param.Conversions;
import twiddle.processor.Changes;
import twiddle.processor.PluginEditor;

class ParameterTest {
    private final Rig rig = Rig.puppet();

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aChangeReachesTheControllerNowAndTheProcessorNextBlock() {
        rig.set("Level", 0.25).set("Level", 0.5);
        assertThat(rig.say("value 0")).isEqualTo(0.5);
        assertThat(rig.value("Level")).isEqualTo(0.5);
        assertThat(rig.run().out(0)).isEqualTo(0.5f);
    }

    @Test
    void theBlocksOwnEventsComeAfterChangesAndReachTheController() {
        rig.set("Level", 0.25);
        rig.block.events.add().param(0, 0.5);
        rig.block.events.add().param(0, 7);
        rig.block.events.add().param(0, Double.NaN);
        assertThat(rig.run().out(0)).isEqualTo(1);
        assertThat(rig.value("Level")).isEqualTo(1);
        Rig.await(() -> rig.say("value 0") == 1);
    }

    @Test
    void changesWaitInOrderBehindAClosedGate() {
        Changes.Gate gate = new Changes.Gate();
        rig.plugin.set(new Changes(Map.of(0, 0.25), gate));
        rig.set("Unsaved", 0.5);
        rig.block.events.add().param(0, 0.75);
        assertThat(List.of(rig.run().out(0), rig.out(1))).containsExactly(0.75f, 0f);
        gate.open();
        assertThat(List.of(rig.run().out(0), rig.out(1))).containsExactly(0.25f, 0.5f);
        assertThat(rig.value("Level")).isEqualTo(0.25);
    }

    @Test
    void threeThousandChangesArriveInOneBlock() {
        rig.say("grow 3000");
        rig.say("restart " + kParamTitlesChanged);
        assertThat(rig.heard).contains("activation");
        rig.activate(Rig.LIVE);
        rig.plugin.set(Changes.of(IntStream.range(100, 3100).boxed().collect(Collectors.toMap(id -> id, id -> 0.5))));
        assertThat(rig.run().out(0)).isEqualTo(1500);
    }

    @Test
    void aBadChangeChangesNothing() {
        assertThatThrownBy(() -> rig.plugin.set(Changes.of(Map.of(0, 0.5, 99, 0.5))))
                .hasMessageContaining("no parameter with ID 99");
        assertThatThrownBy(() -> rig.set("Level", Double.NaN)).hasMessageContainingAll("Level", "NaN");
        assertThat(rig.run().out(0)).isZero();
    }

    @Test
    void anEditGoesToProcessorAndListenerAndIsNotEchoed() {
        rig.say("edit 0.5");
        assertThat(rig.heard).containsExactly("held 0", "edited 0 0.5", "released 0");
        assertThat(rig.run().out(0)).isEqualTo(0.5f);
        rig.plugin.save();
        assertThat(rig.say("told")).isZero();
    }

    @Test
    void anEditFromAnotherThreadArrivesInOrder() {
        rig.say("edit-elsewhere 0.5");
        Rig.await(() -> rig.heard.size() == 3);
        assertThat(rig.heard).containsExactly("held 0", "edited 0 0.5", "released 0");
        assertThat(rig.run().out(0)).isEqualTo(0.5f);
    }

    @Test
    void callsFromInsideABlockWaitForTheMainThreadAndRunWithDenormals() {
        // The edit is a denormal, which the host would round to zero if the plugin's mode leaked into it.
        rig.say("inside 0.5");
        rig.run();
        Rig.await(() -> rig.heard.contains("refreshed") && rig.heard.contains("edited 1 " + Double.MIN_VALUE));
        Rig.await(() -> rig.say("value 13") == 1);
        assertThat(rig.say("value 12")).isEqualTo(0.5);
        assertThat(rig.say("off-main-thread")).isZero();
        assertThat(rig.value("Unsaved") * 2).isGreaterThan(0);
    }

    @Test
    void outputParametersAreFollowed() {
        try (Rig probe = Rig.live("probe", "Probe").set("Level", 0.5).run()) {
            assertThat(probe.value("Meter")).isEqualTo(0.5);
            Rig.await(() -> probe.feature(PluginEditor.class).rawValue(probe.id("Meter")) == 0.5);
        }
    }

    @Test
    void conversionsAreThePluginsOwn() {
        try (Rig probe = Rig.live("probe", "Probe")) {
            Conversions conversions = probe.plugin.conversions();
            int id = probe.id("Latency");
            assertThat(conversions.toPlain(id, 0.25)).isEqualTo(1024);
            assertThat(conversions.toNormalized(id, 2048)).isEqualTo(0.5);
            assertThat(conversions.batch(() -> conversions.text(id, 0.25))).isEqualTo("1024");
            assertThat(conversions.parse(id, "1024")).hasValue(0.25);
            assertThat(conversions.parse(id, "loud")).isEmpty();
        }
    }
}
