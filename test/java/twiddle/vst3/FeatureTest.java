package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.data.Key;
import twiddle.param.ParamInfo;
import twiddle.processor.Event;
import twiddle.processor.Expressions;
import twiddle.processor.Keyswitches;
import twiddle.processor.MidiControls;
import twiddle.processor.Mpe;
import twiddle.processor.PitchNames;
import twiddle.processor.Units;
import twiddle.testing.Fixtures;
import twiddle.testing.Juce;

class FeatureTest {
    private static final int FORCE = 100000;

    private final Rig rig = Rig.live("expressive", "Expressive");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aPlainPluginHasNoneOfThem() {
        try (Rig plain = Rig.live("buses", "Side")) {
            assertThat(List.of(Expressions.class, Keyswitches.class, Units.class, MidiControls.class, Mpe.class))
                    .allMatch(type -> plain.plugin.feature(type).isEmpty());
        }
    }

    @Test
    void noteExpressionsAreListedConvertedAndPlayed() {
        Expressions expressions = rig.feature(Expressions.class);
        assertThat(expressions.types())
                .hasSize(3)
                .startsWith(new Expressions.Type(2, new Key("tuning"), "Tuning", "st", 0.5, 0, 1, 0));
        assertThat(expressions.text(2, 0.55)).isEqualTo("12");
        assertThat(expressions.parse(FORCE, "25")).hasValue(0.25);
        assertThat(expressions.physical())
                .isEqualTo(Map.of(new Key("x"), 2, new Key("y"), 5, new Key("pressure"), FORCE));
        rig.event(Event.NOTE_ON, 0, 60, 1).noteId = 9;
        rig.event(Event.EXPRESSION, 0, 0, 0.75).noteId = 9;
        assertThat(rig.run().out(0)).isEqualTo(0.75f);
    }

    @Test
    void keyswitchesAreListed() {
        assertThat(rig.feature(Keyswitches.class).switches())
                .containsExactly(
                        new Keyswitches.Switch(new Key("legato"), "Legato", 24, 24),
                        new Keyswitches.Switch(new Key("pizzicato"), "Pizzicato", 25, 26));
    }

    @Test
    void theChosenProgramNamesItsKeys() {
        assertThat(rig.plugin.feature(PitchNames.class)).isEmpty();
        rig.feature(Units.class).select(0, 2);
        assertThat(rig.feature(PitchNames.class).names()).isEqualTo(Map.of(40, "Snare 2", 41, "BD"));
    }

    @Test
    void mpeShapesOnlyTheNoteOnItsChannel() {
        rig.feature(Mpe.class).enable(true);
        rig.event(Event.NOTE_ON, 1, 60, 1).noteId = 1;
        rig.event(Event.CONTROL, 2, 74, 0.25);
        rig.event(Event.NOTE_ON, 2, 64, 1).noteId = 2;
        rig.event(Event.CONTROL, 2, Event.BEND, 4096 / 16383.0);
        rig.event(Event.CONTROL, 1, Event.AFTERTOUCH, 0.5);
        rig.event(Event.CONTROL, 0, Event.BEND, 1);
        assertThat(rig.run().emitted().stream()
                        .filter(e -> e.kind == Event.EXPRESSION)
                        .map(e -> tuple(e.noteId, e.id, (float) e.value)))
                .containsExactly(tuple(2, 5, 0.25f), tuple(2, 2, 0.4f), tuple(1, FORCE, 0.5f));
        assertThat(rig.value("Bend")).isEqualTo(1);
    }

    @Test
    void thePluginCanNarrowTheZoneOrAskForPlainMidi() {
        assertThat(bendsNote(4)).isFalse();
        rig.feature(Mpe.class).enable(true);
        assertThat(bendsNote(4)).isTrue();
        rig.set("Zone", 0.5);
        assertThat(List.of(bendsNote(3), bendsNote(4))).containsExactly(true, false);
        rig.set("Zone", 1);
        assertThat(bendsNote(3)).isFalse();
    }

    @Test
    void onlyLiveControllersAreLearned() {
        MidiControls controls = rig.feature(MidiControls.class);
        Event knob = new Event().copy(rig.event(Event.CONTROL, 5, 21, 1));
        rig.block.events.get(0).live = true;
        rig.event(Event.CONTROL, 5, 22, 1);
        rig.run();
        Rig.await(() -> controls.parameter(knob).isPresent());
        rig.event(Event.CONTROL, 5, 21, 0.75);
        assertThat(rig.run().value("Cutoff")).isEqualTo(0.75);
        assertThat(controls.learns()).isTrue();
    }

    @Test
    void midi2ControllersKeepTheirResolutionAndAreLearned() {
        double fine = 0x12345679 / (double) 0xFFFFFFFFL;
        try (Rig newer = Rig.live("midi2", "Midi2")) {
            newer.event(Event.REGISTERED_CONTROL, 2, 5, fine).id = 3;
            newer.event(Event.ASSIGNABLE_CONTROL, 2, 5, 1).id = 3;
            newer.event(Event.CONTROL, 1, 7, 0.5);
            assertThat(List.of(newer.run().value("Fine"), newer.value("Coarse")))
                    .containsExactly(fine, 0.5);
            for (int kind : new int[] {Event.ASSIGNABLE_CONTROL, Event.REGISTERED_CONTROL, Event.CONTROL}) {
                Event live = newer.event(kind, 9, 100, 1);
                live.id = 77;
                live.live = true;
                newer.run();
                Rig.await(
                        () -> newer.feature(MidiControls.class).parameter(live).isPresent());
            }
        }
    }

    @Test
    void programsAreChosenByPlaceAndByMidi() {
        Units units = rig.feature(Units.class);
        assertThat(units.units())
                .containsExactly(
                        new Units.Unit(0, -1, "Root", List.of("Dark", "Warm", "Bright")),
                        new Units.Unit(7, 0, "Filter", List.of()));
        units.select(0, 2);
        assertThat(rig.value("Cutoff")).isEqualTo(0.75);
        rig.event(Event.CONTROL, 0, Event.PROGRAM, 1 / 127.0);
        rig.run();
        Rig.await(() -> rig.value("Cutoff") == 0.5);
        assertThatThrownBy(() -> units.select(0, 3)).hasMessageContaining("from 0 to 2");
        assertThatThrownBy(() -> units.select(7, 0)).hasMessageContaining("no programs");
    }

    @Test
    void jucesStandInsAreHiddenAndItReadsMpeItself() {
        try (Rig juce = new Rig(Fixtures.load(Juce.instrument()))) {
            assertThat(juce.plugin.parameters().all()).hasSizeGreaterThan(2000);
            assertThat(juce.plugin.parameters().all())
                    .filteredOn(p -> !p.is(ParamInfo.Flag.HIDDEN))
                    .hasSizeBetween(1, 30);
            assertThat(juce.plugin.feature(Mpe.class)).isPresent();
        }
    }

    private boolean bendsNote(int channel) {
        rig.event(Event.NOTE_ON, channel, 60, 1);
        rig.event(Event.CONTROL, channel, Event.BEND, 1);
        return rig.run().out(0) > 0;
    }
}
