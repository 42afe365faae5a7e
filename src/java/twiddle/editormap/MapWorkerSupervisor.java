package twiddle.editormap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import twiddle.base.ChildJvm;
import twiddle.base.Folders;
import twiddle.base.Limit;
import twiddle.base.Progress;
import twiddle.base.TwiddleException;
import twiddle.child.ChildProcess;
import twiddle.editor.Xvfb;
import twiddle.ffm.SystemVMemory;

/** Runs one {@link MapWorkerMain}, with an X server and a temporary folder of its own, and collects what it reports. */
final class MapWorkerSupervisor {
    @Limit("Seconds that the process that maps an editor may go without progress")
    static final int MAX_SILENCE_SECONDS = 120;

    private static final int PROGRESS_STEPS = 100;

    /** A map that is quicker shows no bar. */
    private static final Duration BEFORE_THE_BAR = Duration.ofSeconds(3);

    private final String name;
    private final Path folder;
    private final int silenceSeconds;
    private final List<MappedControl> controls = new ArrayList<>();
    private final Map<Integer, EditorPage> pages = new TreeMap<>();
    private final List<byte[]> pagePngs = new ArrayList<>();
    private final Set<String> stepsDone = new HashSet<>();
    private final long began = System.nanoTime();
    private final Duration limit;
    private double part;
    private boolean overdue;
    private byte[] png = {};
    private @Nullable Object result;
    private @Nullable String failure;

    private MapWorkerSupervisor(String name, Path folder, int silenceSeconds, Duration limit) {
        this.limit = limit;
        this.name = name;
        this.folder = folder;
        this.silenceSeconds = silenceSeconds;
    }

    /** The worker is ended at the limit, wherever it has got to. */
    static MapOutcome run(MapRequest request, int silenceSeconds, Duration limit) {
        try {
            Path folder = Files.createTempDirectory("twiddle-editor");
            try (Xvfb screen = new Xvfb(folder)) {
                return new MapWorkerSupervisor(request.plugin().name(), folder, silenceSeconds, limit)
                        .supervise(request, screen);
            } finally {
                Folders.discard(folder);
            }
        } catch (IOException e) {
            throw new TwiddleException(
                    "Cannot run a copy of " + request.plugin().name() + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException(
                    "The work on the editor of " + request.plugin().name() + " was interrupted.", e);
        }
    }

    private MapOutcome supervise(MapRequest request, Xvfb screen) throws InterruptedException {
        var child = new ChildProcess<>(command(screen), MapRequest.class, MapReport.class);
        try (child;
                Progress bar = Progress.bar("map " + name.replaceAll("\\p{Cc}", " "))) {
            child.send(request);
            while (result == null && failure == null) {
                ChildProcess.Outcome<MapReport> outcome =
                        child.next(Duration.ofSeconds(silenceSeconds), () -> screen.isAlive() && !isOverdue());
                if (outcome instanceof ChildProcess.Received(MapReport report)) take(report);
                else if (!screen.isAlive()) failure = "The private X server under the copy of " + name + " stopped.";
                else if (outcome instanceof ChildProcess.Ended)
                    failure = "The copy of " + name + " crashed." + child.lastOutput();
                else if (!isOverdue())
                    failure = "The copy of " + name + " made no progress for " + silenceSeconds + " s.";
                overdue = result == null && failure == null && isOverdue();
                if (overdue) failure = "The time limit of " + limit.toSeconds() + " s was reached.";
                showOn(bar);
            }
        } finally {
            SystemVMemory.removeThoseMadeBy(child.pid());
        }
        StoredMap found = new StoredMap(List.copyOf(pages.values()), pagePngs, controls, stepsDone, failure == null);
        return new MapOutcome(png, found, Objects.requireNonNullElse(result, false), overdue, failure);
    }

    private boolean isOverdue() {
        return System.nanoTime() - began >= limit.toNanos();
    }

    /** It is never behind the clock, since the limit ends the work. */
    private void showOn(Progress bar) {
        long spent = System.nanoTime() - began;
        part = Math.max(part, result != null ? 1 : Math.min(1, (double) spent / limit.toNanos()));
        if (spent >= BEFORE_THE_BAR.toNanos() && !pages.isEmpty())
            bar.show((long) (part * PROGRESS_STEPS), PROGRESS_STEPS);
    }

    private ProcessBuilder command(Xvfb screen) {
        List<String> options = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-Xmn64m"));
        Integer timeout = Integer.getInteger("twiddle.pluginTimeout");
        if (timeout != null) options.add("-Dtwiddle.pluginTimeout=" + timeout);
        ProcessBuilder command = ChildJvm.command(MapWorkerMain.class, options, List.of(folder.toString()));
        screen.confine(command, folder);
        return command;
    }

    private void take(MapReport report) {
        switch (report) {
            case MapReport.PictureTaken taken -> png = taken.png();
            case MapReport.Progressed(double estimate) -> part = Math.max(part, Math.min(0.99, estimate));
            case MapReport.StepDone(String step) -> stepsDone.add(step);
            case MapReport.PageFound found -> {
                pages.put(found.page().number(), found.page());
                if (found.png().length > 0) pagePngs.add(found.png());
            }
            case MapReport.ControlFound(MappedControl control) -> {
                controls.removeIf(control::isSameAs);
                controls.add(control);
            }
            case MapReport.Failed(String reason) -> failure = "In the copy of " + name + ": " + reason;
            case MapReport.Finished(Object value) -> result = value;
        }
    }
}
