package twiddle.vst3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.TwiddleException;
import twiddle.hosting.CheckedCounts;
import twiddle.mainthread.NativeCalls;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.vst3.com.HostObjectTable;

class ModuleTest {
    @TempDir
    Path folder;

    @Test
    void listsEachPluginOfABundleAndNotItsControllers() {
        Path bundle = Fixtures.bundle("probe");
        assertThat(Vst3.classes(bundle))
                .extracting(PluginInfo::name)
                .containsExactly("Probe", "ProbeFx", "ProbeBypass");
        assertThat(Vst3.classes(bundle).getFirst())
                .isEqualTo(new PluginInfo(
                        "vst3",
                        "Probe",
                        "twiddle tests",
                        "1.0",
                        "Instrument",
                        bundle.toString(),
                        "50726F62650000000000000000000050",
                        true));
    }

    @Test
    void loadsARenamedBundleWithSpacesAndAccents() throws IOException {
        assertThat(Vst3.classes(bundle("Écho à deux", "x86_64-linux/probe.so", probe())))
                .hasSize(3);
    }

    @Test
    void namesWhatIsNoPlugin() throws IOException {
        refused(folder.resolve("absent.vst3"), "no such file");
        refused(folder, "is not a VST3 plugin");
        refused(bundle("Text", "x86_64-linux/Text.so", "hello".getBytes(UTF_8)), "Text.so is no shared library");
        refused(bundle("Other", "x86_64-linux/Other.so", Files.readAllBytes(library("other"))), "no GetPluginFactory");
    }

    @Test
    void namesTheSystemThatABundleIsFor() throws IOException {
        refused(bundle("Win", "x86_64-win/Win.vst3", new byte[1]), "another system (x86_64-win)");
        refused(bundle("Mac", "MacOS/Mac", new byte[1]), "another system (MacOS)");
        refused(Files.writeString(folder.resolve("Flat.vst3"), "MZ..."), "another system (Windows)");
        byte[] arm = probe();
        arm[18] = (byte) 183;
        refused(bundle("Arm", "x86_64-linux/Arm.so", arm), "another processor");
    }

    @Test
    void namesAMissingSharedLibrary() throws IOException {
        Path gone = library("libgone");
        Path needy = library("needy", "-Wl,--no-as-needed", "-L" + folder, "-lgone");
        Files.delete(gone);
        refused(
                bundle("Needy", "x86_64-linux/Needy.so", Files.readAllBytes(needy)),
                "needs the shared library libgone.so");
    }

    @Test
    void refusesAClassThatTheBundleLacks() {
        PluginInfo wrong = new PluginInfo(
                "vst3", "Ghost", "", "", "", Fixtures.bundle("probe").toString(), "0".repeat(32), false);
        assertThatThrownBy(() -> Vst3.load(wrong)).hasMessageContainingAll("Ghost", "did not make class");
    }

    @Test
    void aThousandLoadsLeaveNothingBehindWhileAnotherPlays() throws IOException {
        Path bundle = bundle("Own", "x86_64-linux/Own.so", probe());
        PluginInfo info = Vst3.classes(bundle).getFirst();
        try (Rig other = Rig.live("probe", "Probe").set("Level", 0.5);
                Player player = new Player(other)) {
            int objects = HostObjectTable.alive();
            long blocks = NativeCalls.allocations();
            for (int i = 0; i < 1000; i++) {
                try (Rig rig = new Rig(Vst3.load(info)).activate(Rig.LIVE)) {
                    assertThat(rig.set("Level", 0.25).run().out(0)).isEqualTo(0.25f);
                    rig.plugin.restore(rig.plugin.save());
                }
            }
            assertThat(HostObjectTable.alive()).isEqualTo(objects);
            assertThat(NativeCalls.allocations()).isEqualTo(blocks);
            assertThat(Files.readString(Path.of("/proc/self/maps")))
                    .contains("probe.so")
                    .doesNotContain("Own.so");
            assertThat(player.silent).hasValue(0);
        }
    }

    @Test
    void pangoStaysWhenThePluginThatNeededItGoes() throws IOException {
        Path needy = library("needy", "-Wl,--no-as-needed", "-l:libpangocairo-1.0.so.0");
        refused(bundle("Drawn", "x86_64-linux/Drawn.so", Files.readAllBytes(needy)), "no GetPluginFactory");
        assertThat(Files.readString(Path.of("/proc/self/maps")))
                .contains("libpangocairo")
                .doesNotContain("Drawn.so");
    }

    @Test
    void aClosedPluginIsGarbage() {
        Plugin plugin = Rig.puppet().plugin;
        plugin.conversions().parse(0, "start-timer");
        plugin.close();
        WeakReference<Plugin> reference = new WeakReference<>(plugin);
        plugin = null;
        Rig.await(() -> {
            System.gc();
            return reference.get() == null;
        });
    }

    @Test
    void refusesACountPastTheLimit() {
        assertThat(CheckedCounts.checked(-1, "parameters", "X")).isZero();
        assertThatThrownBy(() -> CheckedCounts.checked(CheckedCounts.MAX_ENTRIES + 1, "parameters", "X"))
                .hasMessageContaining("past the limit");
    }

    private static byte[] probe() throws IOException {
        return Files.readAllBytes(Fixtures.bundle("probe").resolve("Contents/x86_64-linux/probe.so"));
    }

    private Path library(String name, String... flags) throws IOException {
        Path library = folder.resolve(name + ".so");
        Path source = Files.writeString(folder.resolve(name + ".c"), "int unrelated;");
        External.run(Stream.concat(Stream.of("cc", "-shared", "-o", library, source), Stream.of(flags))
                .toArray());
        return library;
    }

    private Path bundle(String name, String inside, byte[] content) throws IOException {
        Path bundle = folder.resolve(name + ".vst3");
        Path file = bundle.resolve("Contents").resolve(inside);
        Files.createDirectories(file.getParent());
        Files.write(file, content);
        return bundle;
    }

    private static void refused(Path bundle, String reason) {
        assertThatThrownBy(() -> Vst3.classes(bundle))
                .isInstanceOf(TwiddleException.class)
                .hasMessageContainingAll(bundle.toString(), reason);
    }
}
