package twiddle.catalog;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import twiddle.base.ChildJvm;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;

/** Our end of one {@link ScanWorker}. They talk through files in a temporary folder, as plugins print anywhere. */
final class ScanProcess implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);

    /** The host's own time limit is lifted, since ours is the one that tells a hang from a refusal. */
    private static final List<String> OPTIONS = List.of("-XX:TieredStopAtLevel=1", "-Dtwiddle.pluginTimeout=86400");

    private static final int POLL_MILLIS = 10;

    /** Ended by SIGHUP, SIGINT, SIGKILL or SIGTERM, which is not the plugin's doing: Ctrl-C reaches children too. */
    private static final Set<Integer> STOPPED_FROM_OUTSIDE = Set.of(129, 130, 137, 143);

    private final List<Bundle> bundles;
    private final List<String> stamps;
    private final Path folder;
    private final File output;
    private final Process process;

    ScanProcess(List<Bundle> bundles) {
        this.bundles = bundles;
        stamps = bundles.stream().map(Bundle::stamp).toList();
        try {
            folder = Files.createTempDirectory("twiddle-scan");
            output = folder.resolve("output").toFile();
            List<String> arguments = new ArrayList<>(List.of(folder.toString()));
            bundles.forEach(bundle -> arguments.add(bundle.path().toString()));
            process = ChildJvm.command(ScanWorker.class, OPTIONS, arguments)
                    .redirectErrorStream(true)
                    .redirectOutput(output)
                    .start();
        } catch (IOException e) {
            throw new TwiddleException("Cannot start a process to scan plugins: " + e.getMessage(), e);
        }
    }

    /** The verdict on one bundle; all before it must have been good. The limit is on each step that it takes. */
    Verdict await(int index, Duration limit) {
        File steps = ScanWorker.steps(folder, index).toFile();
        long seen = 0;
        long deadline = System.nanoTime() + (index == 0 ? START_LIMIT : limit).toNanos();
        for (boolean ended = false; ; ended = pause()) {
            Optional<Verdict> verdict = Verdict.read(ScanWorker.verdict(folder, index), bundles.get(index));
            if (verdict.isPresent()) return verdict.get();
            if (steps.length() > seen) {
                seen = steps.length();
                deadline = System.nanoTime() + limit.toNanos();
            }
            if (!ended && System.nanoTime() - deadline < 0) continue;
            if (index == 0 && seen == 0) {
                throw new TwiddleException("The process that scans plugins did not start." + lastWords());
            }
            String step = lastLine(steps);
            String reason = ended ? crash(step) : "It hung for " + limit.toSeconds() + " s while " + step + ".";
            return Verdict.bad(stamps.get(index), reason, true);
        }
    }

    private boolean pause() {
        try {
            return process.waitFor(POLL_MILLIS, MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The scan for plugins was interrupted.", e);
        }
    }

    private String crash(String step) {
        if (STOPPED_FROM_OUTSIDE.contains(process.exitValue())) {
            throw new TwiddleException("The scan for plugins was stopped by a signal. Try again.");
        }
        return "It crashed while " + step + "." + lastWords();
    }

    private String lastWords() {
        String line = lastLine(output);
        return line.isEmpty() ? "" : " Its last output: " + line;
    }

    private static String lastLine(File file) {
        String text = ChildJvm.tail(file);
        return text.substring(text.lastIndexOf('\n') + 1).replaceAll("\\p{Cntrl}", " ");
    }

    @Override
    public void close() {
        ChildJvm.kill(process);
        Folders.discard(folder);
    }
}
