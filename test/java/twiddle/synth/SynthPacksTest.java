package twiddle.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.param.Conversions;
import twiddle.param.PackLayout;
import twiddle.param.ParamInfo;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;

/** The synth's C code and the packs that describe it are written apart, and must agree. */
class SynthPacksTest {
    private final PackLayout packs = PackLayout.of(new Key("twiddle-synth"));
    private final Player player = new Player();
    private final Plugin synth = player.plugin;

    @AfterEach
    void close() {
        player.close();
    }

    private static void load(Plugin plugin, byte[] state) {
        plugin.restore(new PluginState(state, new byte[0], Map.of()));
    }

    private static byte[] sample(int version) throws IOException {
        return Files.readAllBytes(Path.of("test/resources/samples/synth-state-" + version + ".bin"));
    }

    private String shown(String name) {
        int id = synth.parameters().find(name, "the synth").id();
        return synth.conversions().text(id, synth.value(id));
    }

    @Test
    void theParametersAreThoseOfThePacks() {
        assertThat(synth.parameters().visible())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
                .isEqualTo(packs.parameters().all());
    }

    @Test
    void soAreTheirValuesAndText() {
        Conversions c = synth.conversions();
        Conversions java = packs.conversions();
        for (ParamInfo p : packs.parameters().all()) {
            for (double n : new double[] {0, 0.013, 0.25, 0.499, 0.5, 0.77, 1}) {
                double plain = java.toPlain(p.id(), n);
                String text = java.text(p.id(), n);
                assertThat(c.toPlain(p.id(), n)).as(p.title()).isCloseTo(plain, within(1e-9));
                assertThat(c.toNormalized(p.id(), plain)).isCloseTo(java.toNormalized(p.id(), plain), within(1e-9));
                assertThat(c.text(p.id(), n)).as(p.title()).isEqualTo(text);
                assertThat(c.parse(p.id(), text))
                        .hasValueCloseTo(java.parse(p.id(), text).orElseThrow(), within(1e-9));
            }
        }
    }

    @Test
    void theDefaultStateIsThePacksByteForByte() {
        assertThat(synth.save().component()).isEqualTo(packs.toBytes(null));
    }

    @Test
    void aStateDecodedEditedAndLoadedBackIsHeard() {
        player.plain("Sine").set("tuning-reference", 432);
        Map<Key, Map<Key, Object>> state = packs.fromBytes(synth.save().component());
        assertThat(state.get(new Key("settings"))).containsEntry(new Key("tuning-reference"), 432.0);
        assertThat(state.get(new Key("osc-a"))).containsEntry(new Key("wave"), "Sine");

        state.get(new Key("osc-a")).put(new Key("tune"), 12);
        float[] sound = Player.record(p -> {
            load(p.plugin, packs.toBytes(state));
            p.on(69, 1).run(200);
        });
        assertThat(Ear.frequency(Ear.from(sound, 50))).isCloseTo(864, within(0.01));
    }

    @Test
    void bothSidesReadTheSampleStates() throws IOException {
        for (int version : new int[] {14, 13}) {
            load(synth, sample(version));
            assertThat(List.of(shown("cutoff"), shown("rng-bits"))).containsExactly("500.0 Hz", "12");
            assertThat(shown("gain-compensation")).isEqualTo(version == 14 ? "On" : "Off");
            assertThat(shown("tuning-reference")).isEqualTo(version == 14 ? "432.0 Hz" : "440.0 Hz");
            assertThat(packs.fromBytes(synth.save().component())).isEqualTo(packs.fromBytes(sample(version)));
        }
    }

    @Test
    void aTruncatedNewerOrDamagedStateChangesNothing() throws IOException {
        byte[] newer = sample(14);
        newer[0] = 15;
        byte[] damaged = sample(14);
        Arrays.fill(damaged, 4, 8, (byte) -1);
        PluginState before = synth.save();
        for (byte[] bad : List.of(newer, damaged, Arrays.copyOf(sample(14), newer.length - 1), new byte[3])) {
            assertThatThrownBy(() -> load(synth, bad)).isInstanceOf(TwiddleException.class);
            assertThat(synth.save()).isEqualTo(before);
        }
    }
}
