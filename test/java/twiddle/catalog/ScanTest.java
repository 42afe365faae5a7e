package twiddle.catalog;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.ChildJvm;
import twiddle.processor.PluginInfo;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;
import twiddle.testing.Program;

/** Surviving bad plugins, and remembering what was found. */
class ScanTest {
    private static final Duration PATIENT = Duration.ofMinutes(2);

    @TempDir
    Path plugins;

    @TempDir
    Path cache;

    private Catalog catalog(Duration limit) {
        return new Catalog(new SearchPath(List.of(plugins)), cache, limit);
    }

    private static Map<String, String> reasons(Scan scan) {
        return scan.failures().stream()
                .collect(Collectors.toMap(failure -> new Bundle(failure.path()).name(), Scan.Failure::reason));
    }

    @Test
    void eachFailureIsPinnedOnItsOwnBundle() throws IOException {
        for (String name : List.of(
                "abort-on-create",
                "crash-on-close",
                "crash-on-load",
                "exit-on-load",
                "good",
                "refuses",
                "spoiler",
                "victim")) {
            Bundles.fatal(plugins, name);
        }
        Bundles.needy(plugins, "needy");
        Scan scan = catalog(PATIENT).scan();
        assertThat(scan.plugins()).extracting("name").containsExactly("Twiddle Synth", "good", "spoiler", "victim");
        Map<String, String> reasons = reasons(scan);
        assertThat(reasons).hasSize(6);
        assertThat(reasons.get("abort-on-create")).contains("crashed", "being created", "licence server not found");
        assertThat(reasons.get("crash-on-close")).contains("crashed", "being closed");
        assertThat(reasons.get("crash-on-load")).contains("crashed", "being loaded");
        assertThat(reasons.get("exit-on-load")).contains("crashed");
        assertThat(reasons.get("needy")).contains("libabsent.so.6", "missing");
        assertThat(reasons.get("refuses")).contains("refuse");
        Catalog next = catalog(PATIENT);
        assertThat(next.plugins()).isEqualTo(scan.plugins());
        for (String name : List.of("crash-on-load", plugins + "/crash-on-load.vst3")) {
            assertThatThrownBy(() -> next.find(name, null)).hasMessageContaining(reasons.get("crash-on-load"));
        }
    }

    /** On a busy machine the limit may pass at an earlier step, so the step is not checked. */
    @Test
    void aHangIsCutShortAndLeavesNoProcess() throws IOException {
        Bundles.fatal(plugins, "hang-on-create");
        Bundles.fatal(plugins, "hang-on-load");
        assertThat(reasons(catalog(Duration.ofSeconds(2)).scan()).values())
                .hasSize(2)
                .allMatch(reason -> reason.startsWith("It hung for 2 s while "));
        assertThat(scanners()).isEmpty();
    }

    private List<ProcessHandle> scanners() {
        return ProcessHandle.allProcesses().filter(this::hasLoadedOurPlugins).toList();
    }

    private boolean hasLoadedOurPlugins(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/maps")).contains(plugins.toString());
        } catch (IOException _) {
            return false;
        }
    }

    @Test
    void aHungScanEndsWithItsParentAndBlamesNobody() throws IOException {
        Path bundle = Bundles.fatal(plugins, "hang-on-load");
        try (Program parent =
                new Program(ChildJvm.command(Find.class, List.of(), List.of(bundle.toString(), cache.toString())))) {
            Eventually.holds("the scanner to hang", () -> !scanners().isEmpty());
            parent.signal("KILL");
            Eventually.holds("the scanner to end", () -> scanners().isEmpty());
        }
        assertThat(cache).isEmptyDirectory();
    }

    static final class Find {
        public static void main(String[] arguments) {
            new Catalog(new SearchPath(List.of()), Path.of(arguments[1]), PATIENT).find(arguments[0], null);
        }
    }

    @Test
    void aVerdictStandsUntilTheBundleChanges() throws IOException {
        Bundle bundle = new Bundle(Bundles.fatal(plugins, "good"));
        catalog(PATIENT).scan();
        Path entry = SearchPath.children(cache).getFirst();
        Verdict.bad(bundle.stamp(), "Remembered.", true).write(entry);
        assertThat(reasons(catalog(PATIENT).scan())).containsEntry("good", "Remembered.");

        Catalog running = catalog(PATIENT);
        Verdict.bad(bundle.stamp(), "A library was missing.", false).write(entry);
        assertThat(running.plugins()).hasSize(1);
        PluginInfo good = running.find("good", null);

        Files.copy(Bundles.library(Bundles.needy(cache, "needy")), Bundles.library(bundle.path()), REPLACE_EXISTING);
        assertThatThrownBy(() -> running.load(good)).hasMessageContaining("libabsent.so.6");
    }

    @Test
    void severalCatalogsShareACacheAndMendIt() throws IOException {
        Bundles.fatal(plugins, "good");
        CompletableFuture<Scan> other =
                CompletableFuture.supplyAsync(() -> catalog(PATIENT).scan());
        Scan scan = catalog(PATIENT).scan();
        assertThat(other.join()).isEqualTo(scan);
        assertThat(SearchPath.children(cache)).hasSize(1);
        Files.write(SearchPath.children(cache).getFirst(), new byte[] {-1, '\\', 'u'});
        assertThat(catalog(PATIENT).scan()).isEqualTo(scan);
        assertThat(scan.plugins()).hasSize(2);
    }

    @Test
    void theSampleVerdictStillOpens() {
        assertThat(Verdict.read(Path.of("test/resources/samples/scan-1.properties"), new Bundle(plugins))
                        .orElseThrow()
                        .plugins())
                .containsExactly(new PluginInfo(
                        "vst3",
                        "ZamComp",
                        "Damien Zammit",
                        "4.1.0",
                        "Fx|Dynamics|Mono",
                        plugins.toString(),
                        "2046504473616C63504D435A00000000",
                        false));
    }

    @Test
    void badClapBundlesAreNamedAsOthersAre() throws IOException {
        List<String> faults = List.of("good", "crashes", "declines", "no-entry", "creates-none");
        for (int fault = 0; fault < faults.size(); fault++)
            Files.copy(
                    fault == 0 ? Fixtures.clap("voices") : Fixtures.clap("voices", "-O0", "-DFAULT=" + fault),
                    plugins.resolve(faults.get(fault) + ".clap"));
        Files.writeString(plugins.resolve("text.clap"), "hello");
        Files.writeString(plugins.resolve("windows.clap"), "MZ");
        Files.createDirectories(plugins.resolve("mac.clap/Contents/MacOS"));
        Files.copy(Bundles.library(Bundles.needy(cache, "needy")), plugins.resolve("needy.clap"));
        Scan scan = catalog(PATIENT).scan();
        assertThat(scan.plugins()).extracting("name").containsExactly("Twiddle Synth", "Voices", "MidiVoices", "Adder");
        Map<String, String> reasons = reasons(scan);
        assertThat(reasons).hasSize(8);
        Map.of(
                        "crashes",
                        "crashed while its library was being loaded",
                        "declines",
                        "refused to start",
                        "no-entry",
                        "is not a CLAP plugin: its library has no clap_entry",
                        "creates-none",
                        "could not be created",
                        "text",
                        "is no shared library",
                        "windows",
                        "another system (Windows)",
                        "mac",
                        "another system (macOS)",
                        "needy",
                        "libabsent.so.6")
                .forEach((name, reason) -> assertThat(reasons.get(name)).contains(reason));
    }

    @Test
    void aNameThatBothFormatsHaveMeansTheVst3Plugin() throws IOException {
        Files.copy(
                Fixtures.clap("voices"),
                Files.createDirectory(plugins.resolve("folder.clap")).resolve("a.clap"));
        Files.createSymbolicLink(plugins.resolve("ZamComp.clap"), Path.of("/usr/lib/clap/ZamComp.clap"));
        Files.createSymbolicLink(plugins.resolve("renamed.vst3"), Path.of("/usr/lib/vst3/ZamComp.vst3"));
        Catalog catalog = catalog(PATIENT);
        assertThat(Stream.of(
                        catalog.find("ZamComp", null),
                        catalog.find("zamcomp", null, "clap"),
                        catalog.find("ZamComp.clap", null),
                        catalog.find("Adder", null)))
                .extracting("format")
                .containsExactly("vst3", "clap", "clap", "clap");
        assertThatThrownBy(() -> catalog.find("Adder", null, "vst3")).hasMessageContaining("was found as VST3");
        assertThatThrownBy(() -> catalog.find(plugins + "/folder.clap/a.clap", "Adder", "vst3"))
                .hasMessageContaining(":format :clap, not :vst3");
    }
}
