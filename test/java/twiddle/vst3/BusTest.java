package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twiddle.processor.Bus;
import twiddle.processor.Event;
import twiddle.processor.Setup;
import twiddle.processor.Transport;
import twiddle.testing.Fixtures;

class BusTest {
    @Test
    void onlyTheOutputsAskedForAreOn() {
        try (Rig rig = new Rig(Fixtures.load("buses", "Multi")).activate(setup(0, Set.of(), Set.of(2, 3)))) {
            assertThat(rig.plugin.layout().outputs())
                    .containsExactly(
                            new Bus("Main", 2, true, true, true), new Bus("Snare", 2, false, false, false),
                            new Bus("Click", 1, false, false, true), new Bus("Room", 6, false, false, true));
            rig.event(Event.NOTE_ON, 0, 60, 1);
            assertThat(rig.run().block.outputs[2][0]).containsOnly(3 / 8f);
            assertThat(rig.block.outputs[3][5]).containsOnly(4 / 8f + 5 / 64f);
            assertThatThrownBy(() -> rig.plugin.activate(setup(0, Set.of(), Set.of(4))))
                    .hasMessageContaining("no output bus 4");
            assertThat(rig.run().out(0)).isEqualTo(1 / 8f);
        }
    }

    @Test
    void aSidechainIsSilentUntilItIsActivated() {
        try (Rig rig = Rig.live("buses", "Side")) {
            rig.feed(0, 1);
            assertThat(rig.run().out(1)).isEqualTo(1);
            rig.activate(setup(0, Set.of(1), Set.of())).feed(1, 0.25f);
            assertThat(rig.run().out(1)).isEqualTo(-0.25f);
        }
    }

    @Test
    void zamCompDucksUnderItsSidechain() {
        try (Rig rig =
                Rig.zam("ZamComp").set("Sidechain", 1).set("Threshold", 0.5).set("Ratio", 1)) {
            rig.activate(setup(0, Set.of(1), Set.of())).feed(0, 0.5f);
            assertThat(rig.run().out(0)).isCloseTo(0.5f, within(0.01f));
            rig.feed(1, 1);
            for (int i = 0; i < 200; i++) rig.run();
            assertThat(rig.out(0)).isLessThan(0.1f);
        }
    }

    @Test
    void theWidthIsNegotiatedAndReadBack() {
        try (Rig side = Rig.live("buses", "Side");
                Rig mono = Rig.zam("ZamEQ2")) {
            for (int width : new int[] {1, 4, 5, 6, 12}) {
                assertThat(side.activate(setup(width, Set.of(), Set.of()))
                                .plugin
                                .layout()
                                .mainOutputs())
                        .isEqualTo(width);
            }
            assertThat(side.activate(Rig.LIVE).plugin.layout().mainInputs()).isEqualTo(2);
            assertThat(mono.activate(setup(2, Set.of(), Set.of()))
                            .plugin
                            .layout()
                            .mainOutputs())
                    .isEqualTo(1);
        }
    }

    @Test
    void runsInDoublesWhereAskedAndAble() {
        Setup doubles = new Setup(48000, 64, false, true, 0, Set.of(), Set.of());
        try (Rig precise = Rig.live("buses", "Precise");
                Rig plain = Rig.live("buses", "Side")) {
            precise.feed(0, 0.25f);
            assertThat(precise.run().out(0)).isZero();
            precise.activate(doubles).feed(0, 0.25f);
            assertThat(precise.run().out(0)).isEqualTo(0.25f);
            plain.activate(doubles).feed(0, 0.25f);
            assertThat(plain.run().out(0)).isEqualTo(0.25f);
            assertThat(List.of(
                            precise.plugin.layout().doublePrecision(),
                            plain.plugin.layout().doublePrecision()))
                    .containsExactly(true, false);
        }
    }

    @Test
    void writesOnlyTheFramesOfTheBlock() {
        try (Rig rig = Rig.live("buses", "Side")) {
            for (int i = 0; i < Rig.FRAMES; i++) rig.block.inputs[0][0][i] = i;
            rig.block.offset = 10;
            rig.block.frames = 2;
            assertThat(Arrays.copyOfRange(rig.run().block.outputs[0][0], 9, 13)).containsExactly(0, 10, 11, 0);
        }
    }

    @Test
    void thePluginSeesTheTransportAndANewRateAndBlockSize() {
        try (Rig rig = Rig.live("buses", "Clock").run().activate(Setup.of(96000, 256, false))) {
            Transport transport = rig.block.transport;
            transport.playing = true;
            transport.tempo = 93;
            transport.position = 7.5;
            transport.barStart = 7;
            transport.numerator = 7;
            transport.denominator = 8;
            transport.frame = 1234;
            transport.continuousFrame = 5678;
            rig.run();
            assertThat(IntStream.range(0, 8).mapToObj(rig::out))
                    .containsExactly(96000f, 256f, 93f, 7.5f, 7f, 708f, 1234f, 5678f);
            transport.playing = false;
            assertThat(rig.run().out(6)).isEqualTo(-1);
            assertThatThrownBy(() -> rig.plugin.activate(Setup.of(Double.NaN, 64, false)))
                    .hasMessageContaining("cannot run at NaN Hz");
        }
    }

    private static Setup setup(int channels, Set<Integer> inputs, Set<Integer> outputs) {
        return new Setup(48000, Rig.FRAMES, false, false, channels, inputs, outputs);
    }
}
