package twiddle.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Program;

class TwiddleTest {
    private static final String TOUR =
            Path.of("examples/Tour.java").toAbsolutePath().toString();
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final List<String> OPTIONS =
            List.of("-XX:+UseZGC", "--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1");

    @TempDir
    Path folder;

    @Test
    void theExampleRunsAsAProgramAndEndsByItself() {
        assertToured(Program.output(tool("java", OPTIONS, "-cp", CLASS_PATH, TOUR)));
    }

    @Test
    void theExampleRunsInJShell() {
        List<String> options = OPTIONS.stream().map(option -> "-R" + option).toList();
        try (Program shell = new Program(tool(
                "jshell",
                options,
                "-J-XX:TieredStopAtLevel=1",
                "-J-Djava.util.prefs.userRoot=" + folder,
                "--class-path",
                CLASS_PATH,
                TOUR,
                "-"))) {
            Program.Result result = shell.finish("Tour.main()\n");
            assertToured(result.out() + result.err());
        }
    }

    private void assertToured(String out) {
        assertThat(out)
                .containsPattern("wrote 96000 frames to .*tour.wav")
                .containsPattern("first control: .*param=\\w+");
        assertThat(folder.resolve("tour.wav")).isNotEmptyFile();
        assertThat(Pattern.compile("centroid (\\d+)")
                        .matcher(out)
                        .results()
                        .map(match -> Integer.valueOf(match.group(1))))
                .hasSize(2)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void theManualsProcessorCompilesAndWorks() throws IOException {
        String source = Files.readString(Path.of("docs/packs.md"))
                .split("```java\n", -1)[1]
                .split("```", -1)[0];
        Files.writeString(folder.resolve("Trim.java"), source);
        Files.writeString(folder.resolve("Use.java"), """
                import twiddle.api.Twiddle;
                void main() {
                    try (Twiddle twiddle = new Twiddle()) {
                        for (int gain : List.of(0, -20)) {
                            var chain = List.of(
                                    Map.of("plugin", "Twiddle Synth", "notes", "c4"),
                                    Map.of("plugin", "example.Trim", "params", Map.of("gain", gain)));
                            IO.println(twiddle.render(Map.of("chain", chain, "seconds", 0.2)).get("peak"));
                        }
                    }
                }
                """);
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-proc:none",
                                "-cp",
                                CLASS_PATH,
                                "-d",
                                folder.toString(),
                                folder + "/Trim.java",
                                folder + "/Use.java"))
                .isZero();
        List<Double> peaks = Program.output(
                        tool("java", OPTIONS, "-cp", folder + File.pathSeparator + CLASS_PATH, "Use"))
                .lines()
                .map(Double::valueOf)
                .toList();
        assertThat(peaks.get(1) / peaks.get(0)).isCloseTo(0.1, within(1e-4));
    }

    @Test
    void aSetIsBuiltChangedAndHeard() {
        try (Twiddle twiddle = new Twiddle("silent")) {
            assertThat(twiddle.plugins()).anyMatch(plugin -> "ZamEQ2".equals(plugin.get("name")));
            twiddle.load("synth", "Twiddle Synth");
            twiddle.load("eq", "ZamEQ2");
            twiddle.track("lead", "synth", "eq");
            twiddle.play("line", "synth", "(transpose 12 [57])");
            double loud = rms(twiddle);
            twiddle.automate("duck", "eq", "Master Gain", "-6");
            assertThat(rms(twiddle) / loud).isCloseTo(0.5, within(0.02));
            twiddle.setNormalized("synth", "cutoff", 1);
            assertThat(twiddle.params("synth"))
                    .anySatisfy(param ->
                            assertThat(param).containsEntry("key", "cutoff").containsEntry("value", 20_000.0));
            twiddle.stop("line");
            assertThat(rms(twiddle)).isLessThan(1e-6);
            twiddle.unload("eq");
            assertThatThrownBy(() -> twiddle.params("eq"))
                    .isInstanceOf(Twiddle.Failure.class)
                    .hasMessageContaining(":eq");
            assertThatThrownBy(() -> twiddle.set("synth", "cutoff", -1))
                    .isInstanceOf(Twiddle.Failure.class)
                    .hasMessageContaining("20");
        }
        assertThatThrownBy(() -> new Twiddle("speaker"))
                .isInstanceOf(Twiddle.Failure.class)
                .hasMessageContaining("jack");
    }

    @Test
    void itsSignaturesHoldOnlyJavasOwnTypes() {
        assertThat(Stream.<Executable>concat(
                        Stream.of(Twiddle.class.getMethods()), Stream.of(Twiddle.class.getConstructors())))
                .map(member -> member.toGenericString().replace(Twiddle.class.getName(), ""))
                .isNotEmpty()
                .noneMatch(signature -> signature.contains("twiddle.") || signature.contains("clojure."));
    }

    private static double rms(Twiddle twiddle) {
        return (Double) twiddle.render(Map.of("bars", 1)).get("rms");
    }

    /** One of the JDK's programs, in the surroundings of a twiddle command, which have no sound device. */
    private ProcessBuilder tool(String name, List<String> options, String... arguments) {
        List<String> words = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/" + name));
        words.addAll(options);
        words.addAll(List.of(arguments));
        return twiddle.testing.Twiddle.command(folder).command(words);
    }
}
