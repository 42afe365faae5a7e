package twiddle.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import twiddle.base.ChildJvm;
import twiddle.catalog.Catalog;
import twiddle.data.Norm;
import twiddle.param.ParamInfo;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.testing.Juce;
import twiddle.testing.Program;
import twiddle.testing.Renders;
import twiddle.vst3.Vst3;

/** Debian's zam-plugins, rendered by twiddle in a process whose output is watched, and by JUCE's host. */
class ZamPluginsTest {
    static final List<String> NAMES = List.of(
            "ZaMaximX2",
            "ZaMultiComp",
            "ZaMultiCompX2",
            "ZamAutoSat",
            "ZamComp",
            "ZamCompX2",
            "ZamDelay",
            "ZamDynamicEQ",
            "ZamEQ2",
            "ZamGEQ31",
            "ZamGate",
            "ZamGateX2",
            "ZamGrains",
            "ZamHeadX2",
            "ZamPhono",
            "ZamTube",
            "ZamVerb");

    private static final int BLOCK = 256;
    private static final float[] INPUT = new float[200 * BLOCK];
    private static final Map<String, Map<String, Double>> settings = new TreeMap<>();

    @TempDir
    static Path folder;

    private static Program.Result ours;

    private static Path bundle(String name) {
        return Path.of("/usr/lib/vst3", name + ".vst3");
    }

    @BeforeAll
    static void renderAll() {
        Random noise = new Random(1);
        for (int i = 0; i < INPUT.length; i++) {
            INPUT[i] = (float)
                    ((Math.sin(i / 30.0) + noise.nextDouble(-0.5, 0.5)) * 0.6 * Math.exp(-(i % 16_000) / 2000.0));
        }
        Path input = Renders.write(folder.resolve("in.wav"), INPUT);
        List<String> jobs = new ArrayList<>();
        for (String name : NAMES) {
            settings.put(name, someSettings(name));
            Map<String, Norm> params = new LinkedHashMap<>();
            settings.get(name).forEach((title, value) -> params.put(title, new Norm(value)));
            jobs.add(Renders.job(
                    "{:chain [{:plugin %s :params %s}] :input %s :block %s :out %s}",
                    bundle(name), params, input, BLOCK, folder.resolve(name + ".wav")));
        }
        ours = Program.run(ChildJvm.command(RenderAll.class, List.of(), jobs));
    }

    /** Every continuous parameter, at a value that JUCE's floats hold exactly; and the switches that let sound through. */
    private static Map<String, Double> someSettings(String name) {
        Random random = new Random(name.hashCode());
        Map<String, Double> values = new LinkedHashMap<>();
        try (Plugin plugin = Vst3.load(Vst3.classes(bundle(name)).getFirst())) {
            for (ParamInfo parameter : plugin.parameters().visible()) {
                if (parameter.is(ParamInfo.Flag.READ_ONLY)) continue;
                if (parameter.steps() == 0) values.put(parameter.title(), random.nextInt(16, 48) / 64.0);
                else if (parameter.title().matches("ZamComp \\d ON")) values.put(parameter.title(), 1.0);
            }
        }
        return values;
    }

    static final class RenderAll {
        public static void main(String[] jobs) throws IOException {
            Catalog.shared().plugins().stream()
                    .map(PluginInfo::name)
                    .forEach(name -> System.out.println("listed " + name));
            for (String job : jobs)
                System.out.println("latency " + Renders.render(job).latency());
            System.out.println("still loaded: "
                    + Files.readString(Path.of("/proc/self/maps")).contains("/usr/lib/vst3"));
            System.exit(0);
        }
    }

    @Test
    void allAreListedAndUnloadWithNoAssertion() {
        assertThat(ours.status()).as(ours.err()).isZero();
        assertThat(ours.out() + ours.err()).doesNotContainIgnoringCase("assert");
        assertThat(ours.out().lines())
                .containsAll(NAMES.stream().map(name -> "listed " + name).toList());
        assertThat(ours.out()).contains("latency 480", "still loaded: false");
    }

    @ParameterizedTest
    @FieldSource("NAMES")
    void soundsAsItDoesInJuce(String name) throws IOException {
        float[][] theirs = Juce.render(bundle(name), BLOCK, INPUT, settings.get(name), folder);
        float[][] mine = Renders.read(folder.resolve(name + ".wav"));
        int latency = name.equals("ZaMaximX2") ? 480 : 0;
        assertThat(mine).hasDimensions(theirs.length, INPUT.length);
        assertThat(Renders.peak(mine[0])).isGreaterThan(0.001);
        assertThat(Renders.difference(mine[0], INPUT, 0))
                .as("it changes the sound")
                .isGreaterThan(0.001);
        for (int channel = 0; channel < theirs.length; channel++) {
            assertThat(Renders.difference(mine[channel], theirs[channel], latency))
                    .isLessThan(1e-5);
        }
    }
}
