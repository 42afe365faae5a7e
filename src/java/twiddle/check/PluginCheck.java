package twiddle.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import twiddle.base.ChildJvm;
import twiddle.base.Folders;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.child.ChildProcess;
import twiddle.editor.Xvfb;
import twiddle.processor.PluginInfo;

/** Puts a plugin through every {@link Trial} in a child process. After a crash or a hang, another child takes the rest. */
public final class PluginCheck {
    @Limit("Seconds that one trial of twiddle check may go without progress")
    static final int MAX_SILENCE_SECONDS = 60;

    private final PluginInfo plugin;
    private final BiConsumer<Trial, Finding> report;
    private final Deque<Trial> left = new ArrayDeque<>(List.of(Trial.values()));

    private PluginCheck(PluginInfo plugin, BiConsumer<Trial, Finding> report) {
        this.plugin = plugin;
        this.report = report;
    }

    /** Reports each finding as soon as it is known. Nothing more is tried on a plugin that does not load. */
    public static void run(PluginInfo plugin, BiConsumer<Trial, Finding> report) {
        try {
            Path folder = Files.createTempDirectory("twiddle-check");
            try (Xvfb screen = new Xvfb(folder)) {
                PluginCheck check = new PluginCheck(plugin, report);
                while (!check.left.isEmpty()) check.runChild(folder, screen);
            } finally {
                Folders.discard(folder);
            }
        } catch (IOException e) {
            throw new TwiddleException("Cannot check " + plugin.name() + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The check was interrupted.", e);
        }
    }

    private void runChild(Path folder, Xvfb screen) throws InterruptedException {
        ProcessBuilder command = ChildJvm.command(CheckWorker.class, List.of("-XX:TieredStopAtLevel=1"), List.of());
        screen.confine(command, folder);
        try (var child = new ChildProcess<>(command, CheckWorker.Request.class, Finding.class)) {
            child.send(new CheckWorker.Request(plugin, List.copyOf(left), folder));
            for (boolean alive = true; alive && !left.isEmpty(); ) {
                Trial trial = left.remove();
                ChildProcess.Outcome<Finding> outcome = child.next(Duration.ofSeconds(MAX_SILENCE_SECONDS));
                alive = outcome instanceof ChildProcess.Received;
                Finding finding = switch (outcome) {
                    case ChildProcess.Received<Finding>(Finding found) -> found;
                    case ChildProcess.Ended<Finding>(int status)
                    when status == 0 && trial == Trial.EXIT -> Finding.ok("the process ends cleanly");
                    case ChildProcess.Ended<Finding>(int status) ->
                        Finding.failure("The process ended with status " + status + "." + child.lastOutput());
                    case ChildProcess.Silent<Finding> _ ->
                        Finding.failure("It hung for " + MAX_SILENCE_SECONDS + " s.");
                };
                report.accept(trial, finding);
                if (trial == Trial.LOAD && finding.isFailure()) left.clear();
            }
        }
    }
}
