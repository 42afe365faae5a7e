package twiddle.front.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;
import twiddle.base.Bundled;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.catalog.Catalog;
import twiddle.catalog.Scan;
import twiddle.device.Client;
import twiddle.device.Collector;
import twiddle.device.Driver;
import twiddle.ffm.Native;

@Command(
        name = "doctor",
        description = "Check the JDK, libraries, sound device, real-time priority and plugin folders.")
@SuppressWarnings("NullAway.Init") // picocli sets the field
final class DoctorCommand implements Callable<Integer> {
    private static final String OK = "ok";
    private static final String NOTE = "note";
    private static final String FAIL = "FAIL";

    @ParentCommand
    Main main;

    private boolean failed;

    /** Exits with 1 only if something basic cannot work. What one feature lacks is a note. */
    @Override
    public Integer call() {
        Stdout.claim();
        report(OK, "JDK", Runtime.version() + " in " + System.getProperty("java.home"));
        if (Collector.isZgc()) report(OK, "collector", "ZGC");
        else report(NOTE, "collector", "Not ZGC, so garbage collection can break the sound. Use -XX:+UseZGC.");
        check(FAIL, "synth", () -> Bundled.synth().toString());
        library(FAIL, "audio files", "libsndfile.so.1", "libsndfile1");
        library(NOTE, "resampling", "libsoxr.so.0", "libsoxr0");
        library(NOTE, "JACK library", "libjack.so.0", "libjack-jackd2-0");
        library(NOTE, "editors", "libX11.so.6", "libx11-6");
        library(NOTE, "editor probing", "libXtst.so.6", "libxtst6");
        check(NOTE, "editor maps", DoctorCommand::xvfb);
        devices();
        check(NOTE, "real-time priority", DoctorCommand::realTimePriority);
        plugins();
        return failed ? 1 : 0;
    }

    private void library(String ifMissing, String purpose, String soname, String debianPackage) {
        check(ifMissing, purpose, () -> {
            Native.library(soname, debianPackage);
            return soname;
        });
    }

    private static String xvfb() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":"))
                .map(folder -> Path.of(folder, "Xvfb"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new TwiddleException("Xvfb is not installed. On Debian or Ubuntu it is in xvfb."))
                .toString();
    }

    /** Tries them as a start would, and stops at the one that would be used. */
    private void devices() {
        String chosen = main.startup.device;
        for (String name : chosen == null ? Driver.NAMES : List.of(chosen)) {
            boolean works = check(chosen == null ? NOTE : FAIL, "device " + name, () -> {
                try (Driver driver = Driver.open(name, Client.SILENCE)) {
                    return driver.description();
                }
            });
            if (works) return;
        }
    }

    private static String realTimePriority() {
        String limit =
                UserFiles.text(Path.of("/proc/self/limits")).replaceAll("(?s).*Max realtime priority +(\\S+).*", "$1");
        if (!limit.equals("0")) return "up to " + limit;
        if (System.getProperty("user.name").equals("root")) return "allowed, as root";
        throw new TwiddleException("Not allowed, so JACK may drop out under load unless PipeWire arranges it."
                + " Join the audio group, and put \"@audio - rtprio 95\" in /etc/security/limits.d/audio.conf.");
    }

    private void plugins() {
        for (Path folder : Catalog.shared().searchPath()) {
            if (!Files.exists(folder)) report(OK, "plugin folder", folder + " (absent)");
            else if (Files.isDirectory(folder) && Files.isReadable(folder))
                report(OK, "plugin folder", folder.toString());
            else report(NOTE, "plugin folder", folder + " is not a folder that can be read.");
        }
        check(NOTE, "plugins", () -> {
            Scan scan = Catalog.shared().scan();
            if (scan.failures().isEmpty()) return scan.plugins().size() + " can be used";
            throw new TwiddleException(scan.plugins().size() + " can be used, and "
                    + scan.failures().size() + " cannot. `twiddle scan` says why.");
        });
    }

    private boolean check(String otherwise, String subject, Supplier<String> finding) {
        try {
            report(OK, subject, finding.get());
            return true;
        } catch (TwiddleException e) {
            report(otherwise, subject, TwiddleException.describe(e));
            return false;
        }
    }

    private void report(String verdict, String subject, String finding) {
        failed |= verdict.equals(FAIL);
        System.out.printf("%-5s %-19s %s%n", verdict, subject, finding);
    }
}
