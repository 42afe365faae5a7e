package twiddle.preset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.AtomicFile;
import twiddle.base.TwiddleException;
import twiddle.processor.Changes;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.Juce;

class PresetsTest {
    @TempDir
    Path folder;

    @AutoClose
    private final Plugin comp = load(Path.of("/usr/lib/vst3/ZamComp.vst3"));

    private static Plugin load(Path bundle) {
        return Fixtures.load(bundle);
    }

    private static int id(Plugin plugin, String title) {
        return plugin.parameters().find(title, "it").id();
    }

    private static double value(Plugin plugin, String title) {
        return plugin.value(id(plugin, title));
    }

    private Path saved(String name) {
        comp.set(Changes.of(Map.of(id(comp, "Threshold"), 0.25)));
        Presets.save(comp, folder.resolve(name));
        return folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Été 1.VSTPRESET", "a.vmcw", "no-extension"})
    void whatIsSavedLoadsIntoAnotherInstance(String name) {
        try (Plugin other = comp.sibling()) {
            Presets.load(other, saved(name).toString());
            assertThat(value(other, "Threshold")).isCloseTo(0.25, within(1e-6));
        }
    }

    @Test
    void steinbergsCodeReadsOurs() {
        PluginState state = new PluginState(new byte[] {1, 2, 3}, new byte[] {4, 5}, Map.of(7, 0.5));
        Path file = folder.resolve("a.vstpreset");
        AtomicFile.write(file, new VstPreset(comp.info().classId(), "A & <B>", state).bytes());
        List<String> lines =
                External.run(Juce.presetTool(), "read", file).lines().toList();
        assertThat(lines).startsWith(comp.info().classId(), "010203", "0405");
        assertThat(new String(HexFormat.of().parseHex(lines.get(3)), UTF_8)).contains("value=\"A &amp; &lt;B&gt;\"");
    }

    @Test
    void weReadSteinbergs() throws IOException {
        saved("unused.vstpreset");
        Path component = Files.write(folder.resolve("component"), comp.save().component());
        Path controller = Files.write(folder.resolve("controller"), new byte[] {9, 8});
        Path file = folder.resolve("theirs.vstpreset");
        String xml = "<MetaInfo><Attribute id='PlugInName' value='Zam &amp; Co' type='string'/></MetaInfo>";
        External.run(Juce.presetTool(), "write", file, comp.info().classId(), component, controller, xml);
        assertThat(VstPreset.parse(Files.readAllBytes(file), "it"))
                .isEqualTo(new VstPreset(
                        comp.info().classId(),
                        "Zam & Co",
                        new PluginState(comp.save().component(), new byte[] {9, 8}, Map.of())));
        try (Plugin other = comp.sibling()) {
            Presets.load(other, file.toString());
            assertThat(value(other, "Threshold")).isCloseTo(0.25, within(1e-6));
        }
    }

    @Test
    void programsAreChosenByName() {
        try (Plugin tone = load(Juce.instrument())) {
            assertThat(Presets.programs(tone)).containsExactly("Pure", "Buzzy Lead", "Hollow");
            Presets.load(tone, "buzzy lead");
            assertThat(value(tone, "Wave")).isEqualTo(0.5);
            assertThatThrownBy(() -> Presets.load(tone, "Holow")).hasMessageContaining("Did you mean \"Hollow\"?");
        }
    }

    @Test
    void aPresetForAnotherPluginNamesBoth() {
        try (Plugin gate = load(Path.of("/usr/lib/vst3/ZamGate.vst3"))) {
            refused(
                    gate,
                    saved("a.vstpreset"),
                    "another plugin (ZamComp with class ID " + comp.info().classId() + "), not for ZamGate");
            refused(gate, saved("a.vmcw"), "another plugin (ZamComp.vst3), not for ZamGate");
        }
    }

    @Test
    void otherFilesAreNamedAndChangeNothing() throws IOException {
        byte[] whole = Files.readAllBytes(saved("a.vstpreset"));
        refused(comp, Files.write(folder.resolve("cut.vstpreset"), Arrays.copyOf(whole, 100)), "truncated");
        refused(comp, Files.writeString(folder.resolve("old.vstpreset"), "CcnK\0\0\0\0FPCh"), "VST2");
        refused(comp, Files.writeString(folder.resolve("pad.VITAL"), "{}"), "Vital's own format");
        refused(comp, Files.writeString(folder.resolve("pad.xyz"), "<patch/>"), "a vendor's own format");
        refused(comp, Files.createFile(folder.resolve("empty.vstpreset")), "is empty");
        refused(comp, folder.resolve("none.vstpreset"), "no such file");
        assertThatThrownBy(() -> Presets.save(comp, folder.resolve("a.fxp"))).hasMessageContaining(".vstpreset");
    }

    private static void refused(Plugin plugin, Path file, String why) {
        PluginState before = plugin.save();
        assertThatThrownBy(() -> Presets.load(plugin, file.toString()))
                .isInstanceOf(TwiddleException.class)
                .hasMessageContainingAll(file.toString(), why);
        assertThat(plugin.save()).isEqualTo(before);
    }
}
