package twiddle.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import twiddle.testing.Agent;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.InstalledWrapper;
import twiddle.testing.Program;
import twiddle.testing.Renders;

/** The wrapper in a real DAW. */
class ArdourTest {
    private static final Path SOURCES = Path.of("test/ardour").toAbsolutePath();
    private static final int FRAMES = 4 * 48_000;

    @TempDir
    Path folder;

    /** The prompt of ardour-lua, with a home of its own. */
    private final class Ardour implements AutoCloseable {
        private final Program lua = new Program(inHome("sh", "-c", "exec /usr/bin/ardour[0-9]*-lua -i"));
        private int commands;

        Ardour() {
            run("dofile('" + SOURCES.resolve("session.lua") + "') start_engine()");
        }

        /** Gives what the code returns. */
        String run(String code) {
            String mark = "result" + commands++;
            lua.type("print('" + mark + "' .. ':', pcall(function() " + code + " end)) io.stdout:flush()\n");
            MatchResult result = lua.awaitOut(mark + ":\\s+(true|false)[ \t]*(.*)\n");
            assertThat(result.group(1)).as(code + ": " + result.group(2)).isEqualTo("true");
            return result.group(2).strip();
        }

        /** Once only. Ardour 7.3 damages its own heap, with no plugin too, and about one later export in seven crashes. */
        float[][] export(String name) {
            run("export('" + folder + "', '" + name + "', " + FRAMES + ")");
            return Renders.read(folder.resolve(name + ".wav"));
        }

        @Override
        public void close() {
            lua.signal("KILL");
            lua.close();
        }
    }

    private ProcessBuilder inHome(String... words) {
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("HOME", folder.toString());
        command.environment().put("XDG_CONFIG_HOME", folder.resolve("config").toString());
        command.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        return command;
    }

    private void introduce(Path bundle) throws IOException {
        // Ardour ignores a scan that is from the same second as the library.
        Files.setLastModifiedTime(bundle.resolve("Contents/x86_64-linux/Twiddle.so"), FileTime.fromMillis(1000));
        Path home = Path.of(External.run("sh", "-c", "echo -n /usr/lib/ardour[0-9]*"));
        ProcessBuilder scan = inHome(home.resolve("ardour-vst3-scanner").toString(), "-f", bundle.toString());
        scan.environment().put("LD_LIBRARY_PATH", home.toString());
        assertThat(Program.output(scan)).contains("Twiddle Effect", "Twiddle Instrument");
        Path presets = Files.createDirectories(
                folder.resolve("config").resolve(home.getFileName()).resolve("export"));
        Files.copy(SOURCES.resolve("float.preset"), presets.resolve("float.preset"));
    }

    @Test
    void aSessionWithTwoInstancesIsSavedReopenedAndExportedAsADirectRender() throws Exception {
        try (InstalledWrapper wrapper = new InstalledWrapper(folder, Fixtures.bundle("probe"))) {
            introduce(wrapper.bundle);
            assertThat(folder.resolve(".state")).as("a scan starts nothing").doesNotExist();
            try (Ardour ardour = new Ardour()) {
                ardour.run("create_session('" + folder.resolve("song") + "', 'song', 48000) set_tempo(133, 0)");
                ardour.run("add_plugin('Lead', 'Twiddle Instrument') add_plugin('Lead', 'Twiddle Effect')");
                JsonNode instances = wrapper.awaitInstances(2);
                assertThat(instances.findValuesAsString("track")).containsExactly("Lead", "Lead");
                Agent agent = wrapper.agent();
                agent.call("load_plugin", "'instance':1,'path':'Twiddle Synth'");
                agent.call("play_pattern", "'instance':1,'name':'line','pattern':'c3 [eb3 g3] ~ <bb3 c4>'");
                agent.call("load_plugin", "'instance':2,'path':'ZamCompX2'");
                agent.call("set_parameter", "'instance':2,'id':'Threshold','realValue':-40");
                Eventually.holds(
                        "Ardour hears of it",
                        () -> ardour.run("return parameter('Lead', 1, 4)").equals("0.5"));
                ardour.run("set_parameter('Lead', 1, 3, 0.5)");
                Eventually.holds(
                        "the plugin hears of it",
                        () -> agent.call("get_parameter", "'instance':2,'id':'Ratio'")
                                        .get("normalizedValue")
                                        .asDouble()
                                == 0.5);
                ardour.run("Session:save_state('', false, false, false, false, false) close_session()");
                Eventually.holds(
                        "twiddle ends with the last instance",
                        () -> wrapper.process().isEmpty());
                wrapper.forgetAgent();

                ardour.run("load_session('" + folder.resolve("song") + "', 'song')");
                assertMatchesDirectRender(ardour.export("reopened"));
            }
            Eventually.holds(
                    "twiddle ends with the DAW", () -> wrapper.process().isEmpty());
            wrapper.forgetAgent();

            try (Ardour ardour = new Ardour()) {
                ardour.run("load_session('" + folder.resolve("song") + "', 'song')");
                assertNotesFollowAChangeOfTempo(ardour, wrapper);
            }
        }
    }

    private void assertMatchesDirectRender(float[][] exported) {
        Path file = folder.resolve("direct.wav");
        Renders.render("""
                    {:chain [{:plugin "Twiddle Synth" :notes "c3 [eb3 g3] ~ <bb3 c4>"}
                             {:plugin "ZamCompX2" :params {:threshold -40 :ratio 10.5}}]
                     :bpm 133 :seconds 4 :tail 0 :out "%s"}""".formatted(file));
        float[][] direct = Renders.read(file);
        assertThat(exported).hasDimensions(2, FRAMES);
        for (int c = 0; c < 2; c++) {
            assertThat(Renders.peak(direct[c])).isGreaterThan(0.01);
            assertThat(Renders.difference(direct[c], exported[c], 0)).isLessThan(1e-6);
        }
    }

    /** The probe's right channel shows which pitch sounds. */
    private void assertNotesFollowAChangeOfTempo(Ardour ardour, InstalledWrapper wrapper) {
        wrapper.awaitInstances(2);
        wrapper.agent().result("unload_plugin", "'instance':2");
        wrapper.agent().call("load_plugin", "'instance':1,'path':'Probe'");
        wrapper.agent().call("play_pattern", "'instance':1,'name':'line','pattern':'1 2 3 4 5'");
        ardour.run("set_tempo(171, 4)");
        float[] right = ardour.export("faster")[1];
        int[] onsets = IntStream.range(0, FRAMES)
                .filter(i -> right[i] != (i == 0 ? 0 : right[i - 1]))
                .toArray();
        double slow = 48_000 * 240 / 133.0;
        double fast = 48_000 * 240 / 171.0;
        assertThat(onsets)
                .containsExactly(IntStream.range(0, 13)
                        .map(n -> (int) Math.round(n <= 5 ? n * slow / 5 : slow + (n - 5) * fast / 5))
                        .toArray());
    }
}
