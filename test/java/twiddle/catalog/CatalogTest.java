package twiddle.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.testing.Fixtures;

/** Finding plugins. The number of files in the cache tells how many bundles were scanned. */
class CatalogTest {
    @TempDir
    Path plugins;

    @TempDir
    Path cache;

    private Catalog catalog() {
        return new Catalog(new SearchPath(List.of(plugins)), cache, Duration.ofMinutes(2));
    }

    private int scanned() {
        return SearchPath.children(cache).size();
    }

    private void refused(Object nameOrPath, String className, String... why) {
        assertThatThrownBy(() -> catalog().find(nameOrPath.toString(), className))
                .isInstanceOf(TwiddleException.class)
                .hasMessageContainingAll(why);
    }

    @Test
    void addedFoldersComeBeforeTheStandardOnes() {
        assertThat(Formats.folders(Map.of("VST3_PATH", "/a b::~/é:/usr/lib/vst3/", "CLAP_PATH", "/c")))
                .startsWith(
                        Path.of("/a b"),
                        Folders.home().resolve("é"),
                        Path.of("/usr/lib/vst3"),
                        Folders.home().resolve(".vst3"))
                .containsSubsequence(
                        Path.of("/usr/local/lib/vst3"),
                        Path.of("/c"),
                        Folders.home().resolve(".clap"),
                        Path.of("/usr/lib/clap"))
                .doesNotHaveDuplicates();
    }

    @Test
    void walksNestedFoldersAndLinksOnceEach(@TempDir Path elsewhere) throws IOException {
        Path nested = Bundles.fatal(plugins.resolve(".vst3/Société/Mes effets"), "Écho doux");
        Files.createSymbolicLink(plugins.resolve("again.vst3"), nested);
        Files.createSymbolicLink(plugins.resolve("loop"), plugins);
        Files.createSymbolicLink(plugins.resolve("linked"), elsewhere);
        Files.createSymbolicLink(elsewhere.resolve("Comp.VST3"), Path.of("/usr/lib/vst3/ZamComp.vst3"));
        Files.createSymbolicLink(plugins.resolve("gone.vst3"), elsewhere.resolve("nothing"));
        Scan scan = catalog().scan();
        assertThat(scan.plugins()).extracting("name").containsExactly("Twiddle Synth", "Écho doux", "ZamComp");
        assertThat(scan.failures()).singleElement().asString().contains("gone.vst3", "no such file");
        assertThat(catalog().find("zamcomp", null).path()).isEqualTo(plugins + "/linked/Comp.VST3");
        try (Plugin plugin = catalog().load(catalog().find("écho doux", null))) {
            assertThat(plugin.parameters().all()).extracting("title").containsExactly("Fault");
        }
    }

    @Test
    void onePluginDoesNotWaitForTheOthers() throws IOException {
        Bundles.fatal(plugins, "a-hang-on-load");
        Path good = Bundles.fatal(plugins, "Good");
        PluginInfo found = catalog().find("good", null);
        for (Object same : List.of("Good.vst3", good, good + "/", Bundles.library(good))) {
            assertThat(catalog().find(same.toString(), null)).isEqualTo(found);
        }
        assertThat(scanned()).isOne();
    }

    @Test
    void moduleInfoSaysWhichBundleToTry() throws IOException {
        Path other = Bundles.fatal(plugins, "a-hang-on-load");
        Files.writeString(other.resolve("Contents/moduleinfo.json"), "{broken");
        declare(Files.move(Bundles.fatal(plugins, "Inner"), plugins.resolve("Suite.vst3")), "Inner");
        declare(Bundles.fatal(plugins, "crash-on-load"), "Fuzz Deluxe");
        assertThat(catalog().find("Inner", null).path()).endsWith("Suite.vst3");
        refused("Fuzz Deluxe", null, "crash-on-load.vst3", "crashed");
        assertThat(scanned()).isEqualTo(2);
    }

    private static void declare(Path bundle, String name) throws IOException {
        Files.writeString(
                Files.createDirectories(bundle.resolve("Contents/Resources")).resolve("moduleinfo.json"),
                """
            { // as Steinberg's moduleinfotool writes it
              "Classes": [ { "Category": "Audio Module Class", "Name": "%s", "Sub Categories": [ "Fx", ], }, ],
            }""".formatted(name));
    }

    @Test
    void choosesAmongTheClassesOfABundle() throws IOException {
        Path bundle = Files.createSymbolicLink(plugins.resolve("unruly.vst3"), Fixtures.bundle("unruly"));
        PluginInfo twins = catalog().find("Twins", null);
        assertThat(catalog().find(bundle.toString(), "twins")).isEqualTo(twins);
        assertThat(catalog().find("unruly", twins.classId())).isEqualTo(twins);
        assertThat(catalog().find("Not/A Number", null).name()).isEqualTo("Not/A Number");
        refused(bundle, null, "several plugins", ":class", "\"Twins\"");
        refused(bundle, "Triplets", "no plugin \"Triplets\"", "\"Twins\"");
    }

    @Test
    void namesWhyThereIsNoPlugin() throws IOException {
        Bundles.fatal(plugins, "Chorus");
        refused("Chorsu", null, "No plugin named \"Chorsu\"", "Did you mean \"Chorus\"?");
        refused(plugins.resolve("None.vst3"), null, "None.vst3", "no such file");
        refused(Files.createDirectory(plugins.resolve("Holiday")), null, "Holiday is not a VST3 plugin");
        Files.createDirectories(plugins.resolve("Win.vst3/Contents/x86_64-win"));
        refused("Win", null, "another system", "x86_64-win");
        refused(" ", null, "empty");
    }

    @Test
    void theSynthNeedsNoScanWhereverItOnceWas() {
        PluginInfo synth = catalog().find("twiddle synth", null);
        PluginInfo stale =
                new PluginInfo("vst3", synth.name(), "", "", "", "/old/Twiddle Synth.vst3", synth.classId(), true);
        assertThat(catalog().find(stale.path(), null)).isEqualTo(synth);
        try (Plugin plugin = catalog().load(stale)) {
            assertThat(plugin.info()).isEqualTo(synth);
        }
        assertThat(synth.instrument()).isTrue();
        assertThat(scanned()).isZero();
    }
}
