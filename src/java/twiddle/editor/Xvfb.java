package twiddle.editor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;

/** An X server with no screen, which admits only those given its {@link #environment}. It never outlives this process. */
public final class Xvfb implements AutoCloseable {
    @Limit("Pixels across an editor that is pictured or mapped")
    public static final int MAX_WIDTH = 3200;

    @Limit("Pixels down an editor that is pictured or mapped")
    public static final int MAX_HEIGHT = 2000;

    private static final int START_SECONDS = 60;
    private static final int STOP_SECONDS = 5;
    private static final int NOT_FOUND = 127;

    /** The shell becomes the server. Its child waits for our end of a pipe to close, as it does even on kill -9. */
    private static final String SCRIPT =
            "exec 3<&0; (trap '' HUP; read -r _ <&3; kill $$) >/dev/null 2>&1 & exec Xvfb \"$@\"";

    private final Path authority;
    private final Process process;
    private final String display;

    /** Starts it and waits until it is ready. It keeps two files in the folder, which others must not be able to read. */
    public Xvfb(Path folder) throws IOException {
        authority = Files.write(folder.resolve("Xauthority"), cookie());
        Path log = folder.resolve("Xvfb.log");
        String screen = (MAX_WIDTH + Frame.ORIGIN.x()) + "x" + (MAX_HEIGHT + Frame.ORIGIN.y()) + "x24";
        ProcessBuilder command = new ProcessBuilder("/bin/sh", "-c", SCRIPT, "sh", "-auth", authority.toString());
        command.command().addAll(List.of("-displayfd", "1", "-screen", "0", screen, "-dpi", "96"));
        command.command().addAll(List.of("-nolisten", "tcp", "-nocursor", "-noreset"));
        Map<String, String> _ = command.environment(); // as twiddle started, whatever plugins have set since
        process = command.redirectError(log.toFile()).start();
        String number = CompletableFuture.supplyAsync(this::firstLine, Thread::startVirtualThread)
                .completeOnTimeout("", START_SECONDS, TimeUnit.SECONDS)
                .join();
        display = ":" + number;
        if (!number.isEmpty()) return;
        close();
        throw new TwiddleException(
                process.exitValue() == NOT_FOUND
                        ? "Xvfb is not installed. On Debian or Ubuntu it is in xvfb."
                        : "Xvfb did not start: " + String.join(" ", Files.readAllLines(log)));
    }

    private String firstLine() {
        BufferedReader out = process.inputReader(US_ASCII);
        return out.lines().findFirst().orElse("");
    }

    /** One entry of an Xauthority file: any address, any display number, and a random key. */
    private static byte[] cookie() {
        byte[] scheme = "MIT-MAGIC-COOKIE-1".getBytes(US_ASCII);
        byte[] key = new byte[16];
        new SecureRandom().nextBytes(key);
        return ByteBuffer.allocate(5 * Short.BYTES + scheme.length + key.length)
                .putShort((short) 0xFFFF)
                .putShort((short) 0)
                .putShort((short) 0)
                .putShort((short) scheme.length)
                .put(scheme)
                .putShort((short) key.length)
                .put(key)
                .array();
    }

    /** The variables that lead a program to this server. */
    public Map<String, String> environment() {
        return Map.of("DISPLAY", display, "XAUTHORITY", authority.toString());
    }

    /**
     * Gives a command this screen and a scratch folder, and no way to the user's desktop or to its session bus, over which
     * a browser or a dialog can be asked for.
     */
    public void confine(ProcessBuilder command, Path scratch) {
        Map<String, String> variables = command.environment();
        variables.putAll(environment());
        variables.keySet().removeAll(Set.of("WAYLAND_DISPLAY", "XMODIFIERS", "GDK_SCALE", "QT_SCALE_FACTOR"));
        variables.put("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        variables.put("TMPDIR", scratch.toString());
        variables.put("MESA_SHADER_CACHE_DIR", scratch.toString());
        // Mesa then draws on the calling thread, and leaves the other cores to the music.
        variables.put("LP_NUM_THREADS", "0");
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Politely at first, so that it removes its socket. */
    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, STOP_SECONDS, TimeUnit.SECONDS)
                .join();
        process.destroyForcibly().onExit().join();
    }
}
