package twiddle.catalog;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import twiddle.base.FileErrors;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.ffm.Native;

/** Names, at the next start, the plugin that brought a process down. Only a fatal signal leaves a report. */
public final class Crashes {
    private static final AtomicBoolean watching = new AtomicBoolean();

    private Crashes() {}

    /** From now on a crash of this process leaves a report. A second call does nothing. */
    public static void watch() {
        if (watching.getAndSet(true)) return;
        String unique =
                System.currentTimeMillis() + "-" + ProcessHandle.current().pid();
        try {
            Path report = Files.createDirectories(folder()).resolve(unique + ".txt");
            if (!install(report.toString())) {
                Notices.say("On this JVM, a plugin that crashes will not be named.");
            }
        } catch (IOException e) {
            Notices.say(
                    FileErrors.of("create", folder(), e).getMessage() + " A plugin that crashes will not be named.");
        }
    }

    /** For a child: from now on a crash ends it at once, with the status that a shell gives for the signal. */
    public static void exitWithSignal() {
        install("");
    }

    private static boolean install(String report) {
        MethodHandle install =
                Native.bind(Native.helpers(), "twiddle_watch_crashes", FunctionDescriptor.of(JAVA_INT, ADDRESS));
        try (Arena arena = Arena.ofConfined()) {
            return (int) install.invokeExact(arena.allocateFrom(report)) != 0;
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** The plugin behind the latest crash, once only: "Fuzz (/usr/lib/vst3/Fuzz.vst3, segmentation fault)". Its bundle joins the {@link CrashedBundles}. */
    public static Optional<String> takeLast() {
        return takeLast(folder(), CrashedBundles.ofThisUser());
    }

    static Optional<String> takeLast(Path folder, CrashedBundles crashed) {
        List<Path> reports = SearchPath.children(folder);
        Optional<CrashReport> culprit = reports.stream()
                .max(Comparator.comparingLong(report -> report.toFile().lastModified()))
                .flatMap(Crashes::read);
        culprit.ifPresent(report -> crashed.add(report.bundle().path()));
        for (Path report : reports) report.toFile().delete();
        return culprit.map(CrashReport::toString);
    }

    public static String cause(int signal) {
        return switch (signal) {
            case 4 -> "illegal instruction";
            case 6 -> "abort";
            case 7 -> "bus error";
            case 8 -> "arithmetic fault";
            case 11 -> "segmentation fault";
            default -> "signal " + signal;
        };
    }

    private static Optional<CrashReport> read(Path report) {
        try {
            return CrashReport.parse(
                    new String(Files.readAllBytes(report), UTF_8).lines().toList());
        } catch (IOException | InvalidPathException _) {
            return Optional.empty();
        }
    }

    private static Path folder() {
        return Folders.state().resolve("crashes");
    }
}
