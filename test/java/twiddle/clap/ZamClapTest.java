package twiddle.clap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.catalog.Catalog;
import twiddle.data.Edn;
import twiddle.editormap.EditorMaps;
import twiddle.param.ParamInfo;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.testing.Rendering;
import twiddle.testing.Renders;
import twiddle.testing.VisibleControls;

/** Debian's zam-plugins, as CLAP against the same as VST3. */
class ZamClapTest {
    @TempDir
    Path folder;

    @Test
    void allRenderAsTheirVst3BuildsDo() {
        List<PluginInfo> all = Catalog.shared().plugins().stream()
                .filter(plugin -> plugin.path().startsWith("/usr/lib/clap/Za"))
                .toList();
        assertThat(all).hasSize(17);
        Random random = new Random(1);
        float[] noise = new float[24_000];
        for (int i = 0; i < noise.length; i++) noise[i] = random.nextFloat() - 0.5f;
        Path input = Renders.write(folder.resolve("noise.wav"), noise);
        for (PluginInfo info : all) {
            Map<String, Object> params = new LinkedHashMap<>();
            try (Plugin plugin = Catalog.shared().load(info)) {
                plugin.parameters().visible().stream()
                        .filter(p -> !p.is(ParamInfo.Flag.READ_ONLY))
                        .forEach(p -> params.put(
                                p.title(), plugin.conversions().toPlain(p.id(), 0.2 + 0.6 * random.nextDouble())));
            }
            Function<String, float[][]> render = format -> Rendering.of(
                            "{:chain [{:plugin %s :format %s :params %s}] :input %s :tail 0.1}",
                            Edn.write(info.name()), format, Edn.write(params), input)
                    .samples();
            float[][] clap = render.apply(":clap");
            float[][] vst3 = render.apply(":vst3");
            assertThat(clap).hasSameDimensionsAs(vst3);
            assertThat(Renders.peak(vst3[0])).as(info.name()).isGreaterThan(1e-3);
            for (int channel = 0; channel < clap.length; channel++)
                assertThat(Renders.difference(clap[channel], vst3[channel], 0))
                        .as(info.name())
                        .isLessThan(1e-5);
        }
    }

    @Test
    void anEditorGivesAMapWithEveryControl() {
        try (Plugin plugin = Catalog.shared().load(Catalog.shared().find("ZamDynamicEQ.clap", null))) {
            VisibleControls score = VisibleControls.score(
                    "ZamDynamicEQ",
                    new EditorMaps(plugin, null).mapWithPicture(true).map());
            assertThat(plugin.info().format()).isEqualTo("clap");
            assertThat(score.missed()).isEmpty();
            assertThat(score.wrong()).isEmpty();
        }
    }
}
