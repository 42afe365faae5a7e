package twiddle.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.catalog.Catalog;
import twiddle.testing.Agent;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.InstalledWrapper;
import twiddle.testing.Twiddle;

/** What becomes of a DAW when twiddle or a plugin fails. Failing adds Level to the left channel. */
class FailureTest {
    @TempDir
    Path folder;

    @Test
    void audioPassesThroughAndTheSetComesBack() throws Exception {
        try (InstalledWrapper wrapper = new InstalledWrapper(folder, Fixtures.bundle("failing"));
                DawTrack track = new DawTrack(wrapper.effect())) {
            track.start(48_000, false);
            wrapper.awaitInstances(1);
            wrapper.agent().call("load_plugin", "'path':'Failing'");
            track.awaitTitle(0, "Level");
            byte[] _ = track.state();
            track.automate(0, 0, 0.25);
            track.playUntil("it plays", 0.25);

            // The value is later than the last state.
            ProcessHandle frozen = wrapper.process().orElseThrow();
            External.run("kill", "-STOP", frozen.pid());
            assertPassesThrough(track);
            track.playUntil("it is back after twiddle froze", 0.25);
            assertThat(frozen.isAlive()).isFalse();

            track.plugin.conversions().parse(0, "spin");
            assertPassesThrough(track);
            track.playUntil("it is back after the plugin hung", 0.25);
            assertThat(folder.resolve(".state/twiddle/crashed-bundles.txt"))
                    .content()
                    .contains("failing.vst3");

            ProcessHandle third = wrapper.process().orElseThrow();
            track.plugin.conversions().parse(0, "crash");
            assertPassesThrough(track);
            track.playUntil("it is back after the plugin crashed", 0.25);
            assertThat(wrapper.process()).as("the plugin was isolated by now").contains(third);
        }
    }

    private static void assertPassesThrough(DawTrack track) {
        track.inputLevel = 1;
        Eventually.holds("audio passes through", () -> Arrays.equals(track.nextInput(512), track.play(512)[0]));
        track.inputLevel = 0;
    }

    @Test
    void aTwiddleThatCannotStartPassesAudioAndKeepsTheState() throws Exception {
        byte[] state = Files.readAllBytes(Path.of("test/resources/samples/daw-state-1.bin"));
        try (InstalledWrapper wrapper = new InstalledWrapper(
                        folder, 0, List.of(folder.resolve("moved/twiddle").toString()));
                DawTrack track = new DawTrack(wrapper.effect())) {
            track.open(state).start(48_000, true).inputLevel = 1;
            assertThat(track.nextInput(512)).isEqualTo(track.play(512)[0]);
            assertThat(track.state()).isEqualTo(state);
        }
    }

    @Test
    void aPortInUseIsLeftAloneAndTheSevenToolsNeedNoInstance() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                InstalledWrapper wrapper = new InstalledWrapper(
                        folder, taken.getLocalPort(), Twiddle.command(folder).command());
                DawTrack track = new DawTrack(wrapper.effect())) {
            track.start(48_000, false);
            Agent agent = wrapper.agent();
            assertThat(wrapper.awaitPort()).isNotEqualTo(taken.getLocalPort());
            wrapper.awaitInstances(1);
            String path = Catalog.shared().find("ZamComp", null).path();
            assertThat(agent.call("list_available_plugins", "").toString()).contains(path);
            assertThat(agent.call("load_plugin", "'path':'" + path + "'")
                            .get("status")
                            .asString())
                    .isEqualTo("loaded");
            assertThat(agent.call("get_loaded_plugin", "").get("path").asString())
                    .isEqualTo(path);
            String id = "'id':" + agent.call("list_parameters", "").at("/0/id");
            agent.call("set_parameter", id + ",'value':0.5");
            assertThat(agent.call("get_parameter", id).get("normalizedValue").asDouble())
                    .isEqualTo(0.5);
            assertThat(agent.result("unload_plugin", "").at("/0/text").asString())
                    .isEqualTo("Plugin unloaded");
        }
    }
}
