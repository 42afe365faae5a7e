package twiddle.base;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts one of our own classes in a process of its own, where a plugin's crash costs nothing else. */
public final class ChildJvm {

    private ChildJvm() {}

    /** The command, not yet started. It compiles no further than this JVM does. Options come after the defaults and so override them. */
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
        command.addAll(ownOptions("-XX:TieredStopAtLevel=").toList());
        command.addAll(options);
        command.add(main.getName());
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        // Asking for it gives the child the environment that twiddle started with, whatever plugins have set since.
        Map<String, String> _ = builder.environment();
        return builder;
    }

    /** The class-data archive that bin/twiddle made, if this JVM has it. Made under ZGC, it has full-size pointers. */
    private static List<String> sharedClasses() {
        return ownOptions("-XX:SharedArchiveFile=")
                .flatMap(archive -> Stream.of(archive, "-XX:-UseCompressedOops", "-Xlog:disable"))
                .toList();
    }

    private static Stream<String> ownOptions(String prefix) {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(argument -> argument.startsWith(prefix));
    }

    /** The JVM opens each jar that it has to look in, and keeps its index. A child that needs no library then opens none. */
    public static String classPathWithOwnCodeFirst() {
        try {
            return Path.of(ChildJvm.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    + File.pathSeparator
                    + classPath();
        } catch (URISyntaxException | IllegalArgumentException _) {
            return classPath();
        }
    }

    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
