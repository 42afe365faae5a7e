package twiddle.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts one of our own classes in a process of its own, where a plugin's crash costs nothing else. */
public final class ChildJvm {
    private static final int QUOTED_BYTES = 300;

    private ChildJvm() {}

    /** The command, not yet started. Options come after the defaults and so override them. */
    public static ProcessBuilder command(Class<?> main, List<String> options, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:+SuppressFatalErrorMessage",
                "-Djava.awt.headless=true",
                "-cp",
                classPath()));
        command.addAll(sharedClasses());
        command.addAll(options);
        command.add(main.getName());
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        // Asking for it gives the child the environment that twiddle started with, whatever plugins have set since.
        Map<String, String> _ = builder.environment();
        return builder;
    }

    /** Kills a child and whatever its plugins have started, and waits until it has gone. */
    public static void kill(Process child) {
        child.descendants().forEach(ProcessHandle::destroyForcibly);
        child.toHandle().destroyForcibly();
        child.onExit().join();
    }

    /** The end of a file that a child writes, as much as a message can quote. Empty if there is no such file. */
    public static String tail(File written) {
        try (RandomAccessFile in = new RandomAccessFile(written, "r")) {
            byte[] tail = new byte[(int) Math.min(in.length(), QUOTED_BYTES)];
            in.seek(in.length() - tail.length);
            in.readFully(tail);
            return new String(tail, UTF_8).strip();
        } catch (IOException _) {
            return "";
        }
    }

    /** In a child whose standard input is a pipe: returns when the parent has ended, however it did. */
    public static void awaitParentsEnd() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException _) {
            // A broken pipe means the same.
        }
    }

    /** The class-data archive that bin/twiddle made, if this JVM has it. Made under ZGC, it has full-size pointers. */
    private static List<String> sharedClasses() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(argument -> argument.startsWith("-XX:SharedArchiveFile="))
                .flatMap(archive -> Stream.of(archive, "-XX:-UseCompressedOops", "-Xlog:disable"))
                .toList();
    }

    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
