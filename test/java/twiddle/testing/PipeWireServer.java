package twiddle.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A PipeWire server of a test's own, with one sink that plays nowhere. It uses no D-Bus and no hardware. */
public final class PipeWireServer implements AutoCloseable {
    private static final String CONFIGURATION = """
            context.properties = { core.daemon = true, core.name = pipewire-0, support.dbus = false,
                default.clock.rate = 48000, default.clock.quantum = 1024, default.clock.min-quantum = 1024 }
            context.spa-libs = { audio.convert.* = audioconvert/libspa-audioconvert, support.* = support/libspa-support }
            context.modules = [
                { name = libpipewire-module-protocol-native } { name = libpipewire-module-access }
                { name = libpipewire-module-metadata } { name = libpipewire-module-spa-node-factory }
                { name = libpipewire-module-client-node } { name = libpipewire-module-adapter }
                { name = libpipewire-module-link-factory } ]
            context.objects = [
                { factory = spa-node-factory, args = { factory.name = support.node.driver, node.name = Dummy-Driver,
                    node.group = pipewire.dummy, priority.driver = 20000 } }
                { factory = adapter, args = { factory.name = support.null-audio-sink, node.name = speakers,
                    media.class = Audio/Sink, audio.position = [ FL FR ], port.physical = true,
                    adapter.auto-port-config = { mode = dsp, position = preserve } } } ]
            """;

    private final Path folder;
    private final Program server;

    public PipeWireServer(Path folder) throws IOException {
        this.folder = folder;
        Path configuration = Files.writeString(folder.resolve("server.conf"), CONFIGURATION);
        server = new Program(inFolder(new ProcessBuilder("pipewire", "-c", configuration.toString())));
        Eventually.holds(
                server::toString,
                Eventually.CAP,
                () -> Program.run(command("jack_lsp")).out().contains("playback_FR"));
    }

    private ProcessBuilder inFolder(ProcessBuilder command) {
        command.environment()
                .putAll(Map.of(
                        "PIPEWIRE_RUNTIME_DIR",
                        folder.toString(),
                        "XDG_RUNTIME_DIR",
                        folder.toString(),
                        "DISABLE_RTKIT",
                        "1"));
        command.environment().keySet().removeAll(List.of("JACK_DEFAULT_SERVER", "PIPEWIRE_REMOTE"));
        return command;
    }

    /** Has a JACK client use this server. */
    public ProcessBuilder adopt(ProcessBuilder command) {
        command.command().addFirst("pw-jack");
        return inFolder(command);
    }

    public ProcessBuilder command(String... words) {
        return adopt(new ProcessBuilder(words));
    }

    @Override
    public void close() {
        server.close();
    }
}
