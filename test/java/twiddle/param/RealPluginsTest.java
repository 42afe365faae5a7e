package twiddle.param;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.param.ParamInfo.Flag;
import twiddle.processor.Plugin;
import twiddle.testing.Juce;
import twiddle.vst3.Vst3;

/** Real units and inferred packs, on plugins built with DPF and JUCE. */
class RealPluginsTest {
    private static final Path INSTALLED = Path.of("/usr/lib/vst3");

    private static Plugin load(Path bundle) {
        return Vst3.load(Vst3.classes(bundle).getFirst());
    }

    private static Pack infer(Plugin plugin) {
        Pack pack = Pack.infer(plugin.info().name(), plugin.parameters(), plugin.conversions());
        assertThat(Pack.of(Edn.read(Edn.pretty(pack), "an inferred pack"))).isEqualTo(pack);
        return pack;
    }

    private static String shownFor(Plugin plugin, String name, Object value) {
        ParamInfo p = plugin.parameters().find(name, "the plugin");
        return plugin.conversions()
                .text(p.id(), new Values(plugin.parameters(), plugin.conversions()).normalize(p, value));
    }

    static List<Path> zamPlugins() throws IOException {
        try (Stream<Path> bundles = Files.list(INSTALLED)) {
            List<Path> zam = bundles.filter(b -> b.getFileName().toString().matches("Za[mM].*"))
                    .sorted()
                    .toList();
            assertThat(zam).hasSize(17);
            return zam;
        }
    }

    @ParameterizedTest
    @MethodSource("zamPlugins")
    void anInferredPackAgreesWithThePlugin(Path bundle) {
        try (Plugin plugin = load(bundle)) {
            Conversions own = plugin.conversions();
            Values values = new Values(plugin.parameters(), own);
            Pack pack = infer(plugin);
            assertThat(pack.params()).hasSize((int) plugin.parameters().visible().stream()
                    .filter(p -> !p.is(Flag.READ_ONLY))
                    .count());
            for (PackParam inferred : pack.params()) {
                ParamInfo p = plugin.parameters().find(inferred.key(), "the plugin");
                double span = inferred.mapping().max() - inferred.mapping().min();
                for (double n : new double[] {0, 0.137, 0.71, 1, p.defaultNormalized()}) {
                    double plain = own.toPlain(p.id(), n);
                    assertThat(inferred.denormalize(n)).as(p.title()).isCloseTo(plain, within(span * 1e-6));
                    for (Object value : List.of(values.real(p, n), own.text(p.id(), n))) {
                        assertThat(own.toPlain(p.id(), values.normalize(p, value)))
                                .as("%s at %s", p.title(), value)
                                .isCloseTo(plain, within(span * 1e-6 + 1e-6));
                    }
                }
            }
        }
    }

    @Test
    void zamCompInItsOwnUnits() {
        try (Plugin comp = load(INSTALLED.resolve("ZamComp.vst3"))) {
            assertThat(shownFor(comp, "threshold", -20)).isEqualTo("-20.000000");
            assertThat(shownFor(comp, "release", "0.25 s")).startsWith("250.0000");
            assertThat(shownFor(comp, "sidechain", true)).isEqualTo("1.000000");
            assertThatThrownBy(() -> shownFor(comp, "ratio", 21)).hasMessage("Ratio must be from 1 to 20, but is 21.");
            assertThat(infer(comp).params())
                    .extracting(p -> p.key().name())
                    .contains("attack")
                    .doesNotContain("sample-rate");
        }
    }

    @Test
    void juceShowsItsUnitsOnlyAsText() {
        try (Plugin tone = load(Juce.instrument())) {
            assertThat(shownFor(tone, "cutoff", 440)).isEqualTo("440.0 Hz");
            assertThat(shownFor(tone, "cutoff", "2 kHz")).isEqualTo("2.00 kHz");
            assertThat(shownFor(tone, "attack", 1500)).isEqualTo("1.50 s");
            assertThat(shownFor(tone, "gain", -6)).isEqualTo("-6.0 dB");
            assertThat(shownFor(tone, "gain", "-inf dB")).isEqualToIgnoringCase("-inf dB");
            assertThat(shownFor(tone, "wave", new Key("saw"))).isEqualTo("Saw");
            assertThat(shownFor(tone, "octave up", true)).isEqualTo("On");
        }
    }

    @Test
    void theJucePackHasThePluginsRangesAndSkews() {
        try (Plugin tone = load(Juce.instrument())) {
            Pack pack = infer(tone);
            Map<String, List<Double>> lowCentreHigh = Map.of(
                    "cutoff", List.of(20.0, 1000.0, 20000.0),
                    "attack", List.of(1.0, 100.0, 2000.0),
                    "gain", List.of(-60.0, -18.0, 0.0));
            lowCentreHigh.forEach((name, expected) -> {
                for (int i = 0; i < 3; i++) {
                    assertThat((Double) pack.denormalize(name, i / 2.0))
                            .as(name)
                            .isCloseTo(expected.get(i), within(0.1));
                }
            });
            assertThat(pack.params().stream()
                            .filter(p -> lowCentreHigh.containsKey(p.key().name())))
                    .allMatch(p -> p.mapping() instanceof Mapping.Power);
            assertThat(pack.fromBytes(pack.toBytes(null, 1), 1)).containsEntry(new Key("gain"), -12.0);
            assertThat(pack.format("cutoff", 0)).isEqualTo("20.0 Hz");
            assertThat(pack.denormalize("wave", 1)).isEqualTo("Square");
            assertThat(pack.denormalize("octave-up", 1)).isEqualTo(true);
        }
    }
}
