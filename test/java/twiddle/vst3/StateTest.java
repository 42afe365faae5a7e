package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import twiddle.processor.PluginState;
import twiddle.processor.Units;
import twiddle.testing.Fixtures;

class StateTest {
    @Test
    void savesChangesWhetherOrNotThePluginWasEverActivated() {
        try (Rig rig = new Rig(Fixtures.load("puppet"))) {
            assertThat(level(rig.set("Level", 0.25).plugin.save())).isEqualTo(0.25);
            assertThat(level(rig.activate(Rig.OFFLINE).set("Level", 0.5).plugin.save()))
                    .isEqualTo(0.5);
            assertThat(level(rig.activate(Rig.LIVE).set("Level", 0.75).plugin.save()))
                    .isEqualTo(0.75);
            assertThat(rig.run().out(0)).isEqualTo(0.75f);
        }
    }

    @Test
    void savingCostsAPlayingPluginNoBlock() {
        try (Rig rig = Rig.puppet().set("Level", 1);
                Player player = new Player(rig)) {
            for (int i = 1; i <= 200; i++)
                assertThat(level(rig.set("Level", i / 256.0).plugin.save())).isEqualTo(i / 256.0);
            assertThat(player.silent).hasValue(0);
        }
    }

    @Test
    void restoresBothHalvesAndTheValuesThatThePluginLeftOut() {
        try (Rig rig = Rig.puppet().set("Level", 0.25).set("Unsaved", 0.5);
                Rig copy = new Rig(rig.plugin.sibling())) {
            rig.say("set-zoom 3");
            PluginState state = rig.run().plugin.save();
            copy.set("Level", 1).plugin.restore(state);
            assertThat(List.of(copy.activate(Rig.LIVE).run().out(0), copy.out(1)))
                    .containsExactly(0.25f, 0.5f);
            assertThat(copy.say("zoom")).isEqualTo(3);
            assertThat(copy.plugin.save()).isEqualTo(state);
        }
    }

    @Test
    void namesAStateThatThePluginRefuses() {
        try (Rig rig = Rig.puppet()) {
            assertThatThrownBy(() -> rig.plugin.restore(new PluginState(new byte[3], new byte[0], Map.of())))
                    .hasMessageContaining("Puppet refused a state of 3 bytes");
        }
    }

    @Test
    void refusesAStatePastTheLimit() {
        try (Rig rig = Rig.puppet()) {
            rig.say("set-zoom -1");
            assertThatThrownBy(rig.plugin::save).hasMessageContainingAll("Puppet", "larger than the limit");
        }
    }

    @Test
    void dpfSavesAChangeThatNoBlockHasCarried() {
        try (Rig rig = Rig.zam("ZamComp").set("Ratio", 0.5);
                Rig copy = Rig.zam("ZamComp")) {
            copy.plugin.restore(new PluginState(rig.plugin.save().component(), new byte[0], Map.of()));
            assertThat(copy.value("Ratio")).isCloseTo(0.5, within(1e-6));
        }
    }

    @Test
    void dpfsProgramsReachItsProcessor() {
        try (Rig rig = Rig.zam("ZamComp");
                Rig copy = Rig.zam("ZamComp")) {
            Map<Integer, Double> defaults = rig.plugin.save().values();
            assertThat(rig.feature(Units.class).units().getFirst().programs()).hasSizeGreaterThan(1);
            rig.feature(Units.class).select(0, 1);
            copy.plugin.restore(new PluginState(rig.plugin.save().component(), new byte[0], Map.of()));
            assertThat(copy.value("Threshold"))
                    .isCloseTo(rig.value("Threshold"), within(1e-6))
                    .isNotEqualTo(defaults.get(rig.id("Threshold")));
        }
    }

    @Test
    void dpfsEmptyStateRestores() {
        try (Rig rig = Rig.zam("ZamAutoSat")) {
            PluginState state = rig.plugin.save();
            rig.plugin.restore(state);
            assertThat(state.component()).containsExactly(0);
        }
    }

    private static double level(PluginState state) {
        return ByteBuffer.wrap(state.component()).order(ByteOrder.LITTLE_ENDIAN).getDouble();
    }
}
