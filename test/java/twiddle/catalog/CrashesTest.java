package twiddle.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.ChildJvm;
import twiddle.processor.Block;
import twiddle.processor.Plugin;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.testing.Program;
import twiddle.vst3.Vst3;

class CrashesTest {
    private static final int LAST_FAULT = 6;

    @TempDir
    Path folder;

    /** Plays two plugins, of which the second commits a fault of test/native/fatal.cpp. */
    private Program play(int fault) throws IOException {
        List<String> arguments = List.of(
                Bundles.fatal(folder, "Innocent").toString(),
                Bundles.fatal(folder, "Été Fuzz").toString(),
                "" + fault);
        ProcessBuilder command = ChildJvm.command(Play.class, List.of("-XX:+UseZGC", "-XX:-UseSerialGC"), arguments);
        command.environment().put("XDG_STATE_HOME", folder.toString());
        return new Program(command.directory(folder.toFile()));
    }

    private Optional<String> nextStart() {
        return Crashes.takeLast(folder.resolve("twiddle/crashes"), new CrashedBundles(folder.resolve("crashed.txt")));
    }

    @ParameterizedTest
    @CsvSource({
        "1, segmentation fault",
        "2, abort",
        "3, abort",
        "4, segmentation fault",
        "5, segmentation fault",
        "6, arithmetic fault"
    })
    void thePluginThatCrashedIsNamedOnce(int fault, String cause) throws IOException {
        try (Program program = play(fault)) {
            assertThat(program.finish("").status()).isNotZero();
        }
        assertThat(nextStart()).contains("Été Fuzz (" + folder + "/Été Fuzz.vst3, " + cause + ")");
        assertThat(nextStart()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "TERM", "ABRT"})
    void nobodyIsBlamedForASignalFromOutside(String signal) throws IOException {
        try (Program program = play(0)) {
            program.awaitOut("playing");
            program.signal(signal);
            assertThat(program.finish("").status()).isNotZero();
        }
        assertThat(nextStart()).isEmpty();
    }

    @Test
    void theJvmsOwnFaultsStillWorkAndACleanExitLeavesNothing() throws IOException {
        try (Program program = play(0)) {
            Program.Result result = program.finish("stop");
            assertThat(result.status()).isZero();
            assertThat(result.out()).contains("caught StackOverflowError");
        }
        assertThat(folder.resolve("twiddle/crashes")).isEmptyDirectory();
    }

    @Test
    void theSampleReportStillOpens() throws IOException {
        assertThat(CrashReport.parse(Files.readAllLines(Path.of("test/resources/samples/crash-1.txt"))))
                .contains(new CrashReport(new Bundle(Path.of("/usr/lib/vst3/Fuzz.vst3")), "abort"));
    }

    @Test
    void theSampleListOfCrashedBundlesStillOpens() {
        CrashedBundles sample = new CrashedBundles(Path.of("test/resources/samples/crashed-bundles-1.txt"));
        assertThat(sample.has(Catalog.shared().find("ZamComp", null))).isTrue();
        assertThat(sample.has(Catalog.shared().find("ZamEQ2", null))).isFalse();
    }

    static final class Play {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            Crashes.watch();
            try {
                overflow(0);
            } catch (StackOverflowError _) {
                System.out.println("caught StackOverflowError");
            }
            play(arguments[0], 0);
            play(arguments[1], Integer.parseInt(arguments[2]));
            System.out.println("playing");
            while (System.in.read() < 0) Thread.sleep(100);
        }

        /** HotSpot finds a stack overflow by taking a SIGSEGV. */
        private static int overflow(int depth) {
            return depth < 0 ? 0 : overflow(depth + 1) + 1;
        }

        private static void play(String bundle, int fault) {
            Plugin plugin = Vst3.load(Vst3.classes(Path.of(bundle)).getFirst());
            Processor processor = plugin.activate(Setup.of(48_000, 64, false));
            Block block = new Block(plugin.layout(), 64);
            block.frames = 64;
            block.events.add().param(0, (double) fault / LAST_FAULT);
            processor.process(block);
        }
    }
}
