package twiddle.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;
import twiddle.param.Values;
import twiddle.processor.Plugin;
import twiddle.render.Rendered;
import twiddle.testing.Fixtures;
import twiddle.testing.Renders;

/** The plugins of test/native/unruly.cpp. All but the first put out the sum of their parameters. */
class UnrulyPluginsTest {
    @TempDir
    Path folder;

    private Rendered render(String className, String link) {
        float[] half = new float[4800];
        Arrays.fill(half, 0.5f);
        return Renders.render(Renders.job(
                "{:chain [{:key :bad :plugin %s :class %s " + link + "}] :input %s :bpm 600 :out %s}",
                Fixtures.bundle("unruly"),
                className,
                Renders.write(folder.resolve("in.wav"), half),
                folder.resolve("out.wav")));
    }

    private float[] heard() {
        return Renders.read(folder.resolve("out.wav"))[0];
    }

    @Test
    void nanIsMutedAndNamed() {
        Rendered result = render("Not/A Number", ":automate {:broken \"0 1!7\"}");
        assertThat(result.warnings()).singleElement().asString().contains(":bad", "NaN");
        assertThat(result.peak()).isEqualTo(0.5);
        assertThat(heard()).startsWith(0.5f).endsWith(0f).doesNotContain(Float.NaN);
    }

    @Test
    void endlessRestartsNeitherNestNorStopTheSound() {
        assertThat(render("Restless", ":params {:level 0.25}").warnings()).isEmpty();
        assertThat(heard()).containsOnly(0.25f);
    }

    @Test
    void duplicateTitlesGetKeysOfTheirOwn() {
        try (Plugin twins = Fixtures.load("unruly", "Twins")) {
            Parameters parameters = twins.parameters();
            for (ParamInfo parameter : parameters.all()) {
                assertThat(parameters.find(parameters.key(parameter), "it")).isEqualTo(parameter);
            }
            assertThatThrownBy(() -> parameters.find(new Key("gain"), "it"))
                    .hasMessageContainingAll(parameters.all().stream()
                            .limit(3)
                            .map(p -> parameters.key(p).toString())
                            .toArray(String[]::new));
        }
    }

    @Test
    void threeThousandParametersAllHoldFromTheFirstSample() {
        Map<String, Object> all = new HashMap<>();
        for (int i = 0; i < 3000; i++) all.put("P" + i, new Norm(1.0 / 4096));
        render("Many", Renders.job(":params %s", all));
        assertThat(heard()).containsOnly(3000f / 4096);
    }

    @Test
    void brokenConversionsGiveAValueOrAClearError() {
        try (Plugin garbled = Fixtures.load("unruly", "Garbled")) {
            Values values = new Values(garbled.parameters(), garbled.conversions());
            for (ParamInfo parameter : garbled.parameters().all()) {
                assertThat(Edn.write(values.describe(parameter, 0.5)))
                        .doesNotContain("NaN")
                        .hasSizeLessThan(500);
                assertThat(values.normalize(parameter, values.real(parameter, 0.25)))
                        .as(parameter.title())
                        .isCloseTo(0.25, within(1e-5));
                assertThatThrownBy(() -> values.normalize(parameter, "loud"))
                        .as(parameter.title())
                        .isInstanceOf(TwiddleException.class);
            }
            ParamInfo time = garbled.parameters().find("Parses Wrong", "it");
            assertThat(values.normalize(time, "50 ms")).isCloseTo(0.25, within(1e-5));
        }
    }
}
