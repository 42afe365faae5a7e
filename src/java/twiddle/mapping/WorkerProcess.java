package twiddle.mapping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import twiddle.base.ChildJvm;
import twiddle.base.Folders;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.editor.Xvfb;

/** Our end of one {@link Worker}, with its X server and the temporary folder through which they talk. */
final class WorkerProcess {
    @Limit("Seconds that the process that maps an editor may go without progress")
    static final int MAX_SILENCE_SECONDS = 120;

    private static final int POLL_MILLIS = 20;

    private final String name;
    private final Path folder;
    private final int silenceSeconds;
    private final List<MappedControl> controls = new ArrayList<>();
    private @Nullable Object result;
    private @Nullable String failure;

    private WorkerProcess(String name, Path folder, int silenceSeconds) {
        this.name = name;
        this.folder = folder;
        this.silenceSeconds = silenceSeconds;
    }

    static Outcome run(Request request, int silenceSeconds) {
        try {
            Path folder = Files.createTempDirectory("twiddle-editor");
            try (Xvfb screen = new Xvfb(folder)) {
                request.write(folder);
                return new WorkerProcess(request.plugin().name(), folder, silenceSeconds).supervise(screen);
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

    private Outcome supervise(Xvfb screen) throws IOException, InterruptedException {
        Process process = command(screen).start();
        try {
            follow(process, screen);
        } finally {
            ChildJvm.kill(process);
        }
        Path picture = Worker.picture(folder);
        byte[] png = Files.exists(picture) ? Files.readAllBytes(picture) : new byte[0];
        return new Outcome(png, controls, Objects.requireNonNullElse(result, false), failure);
    }

    private ProcessBuilder command(Xvfb screen) {
        List<String> options = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-Xmn64m"));
        Integer timeout = Integer.getInteger("twiddle.pluginTimeout");
        if (timeout != null) options.add("-Dtwiddle.pluginTimeout=" + timeout);
        ProcessBuilder command = ChildJvm.command(Worker.class, options, List.of(folder.toString()));
        screen.confine(command, folder);
        return command.redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
    }

    private void follow(Process process, Xvfb screen) throws IOException, InterruptedException {
        Journal journal = new Journal(folder);
        long heard = System.nanoTime();
        while (result == null && failure == null) {
            boolean ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
            List<Journal.Entry> news = journal.news();
            news.forEach(this::take);
            if (!news.isEmpty()) heard = System.nanoTime();
            else if (!screen.isAlive()) failure = "The private X server under the copy of " + name + " stopped.";
            else if (ended) failure = "The copy of " + name + " crashed." + lastWords();
            else if (System.nanoTime() - heard > TimeUnit.SECONDS.toNanos(silenceSeconds))
                failure = "The copy of " + name + " made no progress for " + silenceSeconds + " s.";
        }
    }

    private void take(Journal.Entry entry) {
        switch (entry.kind()) {
            case PROGRESS -> Notices.say("Mapping " + name + ": " + entry.value() + " (" + controls.size() + " found)");
            case CONTROL -> controls.add(MappedControl.read(entry.value()));
            case FAILURE -> failure = "In the copy of " + name + ": " + entry.value();
            case RESULT -> result = entry.value();
        }
    }

    private String lastWords() {
        String text = ChildJvm.tail(folder.resolve("output").toFile())
                .replaceAll("\\p{Cntrl}+", " ")
                .strip();
        return text.isEmpty() ? "" : " Its last output: " + text;
    }
}
