package twiddle.editormap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import twiddle.base.ChildJvm;
import twiddle.base.Folders;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.child.ChildProcess;
import twiddle.editor.Xvfb;

/** Runs one {@link MapWorkerMain}, with an X server and a temporary folder of its own, and collects what it reports. */
final class MapWorkerSupervisor {
    @Limit("Seconds that the process that maps an editor may go without progress")
    static final int MAX_SILENCE_SECONDS = 120;

    private final String name;
    private final Path folder;
    private final int silenceSeconds;
    private final List<MappedControl> controls = new ArrayList<>();
    private byte[] png = {};
    private @Nullable Object result;
    private @Nullable String failure;

    private MapWorkerSupervisor(String name, Path folder, int silenceSeconds) {
        this.name = name;
        this.folder = folder;
        this.silenceSeconds = silenceSeconds;
    }

    static MapOutcome run(MapRequest request, int silenceSeconds) {
        try {
            Path folder = Files.createTempDirectory("twiddle-editor");
            try (Xvfb screen = new Xvfb(folder)) {

                return new MapWorkerSupervisor(request.plugin().name(), folder, silenceSeconds)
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
        try (var child = new ChildProcess<>(command(screen), MapRequest.class, MapReport.class)) {
            child.send(request);
            while (result == null && failure == null) {
                ChildProcess.Outcome<MapReport> outcome =
                        child.next(Duration.ofSeconds(silenceSeconds), screen::isAlive);
                if (outcome instanceof ChildProcess.Received(MapReport report)) take(report);
                else if (!screen.isAlive()) failure = "The private X server under the copy of " + name + " stopped.";
                else if (outcome instanceof ChildProcess.Ended)
                    failure = "The copy of " + name + " crashed." + child.lastOutput();
                else failure = "The copy of " + name + " made no progress for " + silenceSeconds + " s.";
            }
        }
        return new MapOutcome(png, controls, Objects.requireNonNullElse(result, false), failure);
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
            case MapReport.StepReached(String step) ->
                Notices.say("Mapping " + name + ": " + step + " (" + controls.size() + " found)");
            case MapReport.ControlFound(MappedControl control) -> controls.add(control);
            case MapReport.Failed(String reason) -> failure = "In the copy of " + name + ": " + reason;
            case MapReport.Finished(Object value) -> result = value;
        }
    }
}
