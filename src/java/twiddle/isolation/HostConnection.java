package twiddle.isolation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import twiddle.base.ChildJvm;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.catalog.Crashes;
import twiddle.child.ChildProcess;
import twiddle.child.MethodCall;
import twiddle.ffm.Native;
import twiddle.isolation.HostMessages.Call;
import twiddle.isolation.HostMessages.FromHost;
import twiddle.isolation.HostMessages.Hung;
import twiddle.isolation.HostMessages.News;
import twiddle.isolation.HostMessages.Notice;
import twiddle.isolation.HostMessages.Returned;
import twiddle.isolation.HostMessages.Threw;
import twiddle.isolation.blocks.GateSequence;
import twiddle.mainthread.MainThread;

/** One life of a {@link PluginHostMain}: makes calls from any thread, and passes on what the child sends unasked. */
final class HostConnection {
    @Limit("Seconds that the process of an isolated plugin may give no sign of life; then it counts as crashed")
    static final int SILENT_SECONDS = 3;

    @Limit("Seconds that the process of an isolated plugin may take to start; then it counts as crashed")
    static final int START_SECONDS = 15;

    /**
     * ZGC, as for twiddle's own audio thread: another collector would stop it while a large state is saved. The rest keeps
     * the process small and quick to start, lets all such processes share the pages of the JDK's class archive, and has the code of a block compiled in its first seconds.
     */
    private static final List<String> OPTIONS = List.of(
            "-XX:-UseSerialGC",
            "-XX:+UseZGC",
            "-XX:InitialHeapSize=8m",
            "-XX:MinHeapSize=4m",
            "-XX:SoftMaxHeapSize=96m",
            "-XX:ZUncommitDelay=5",
            "-XX:ZCollectionInterval=15",
            "-XX:ConcGCThreads=1",
            "-XX:ParallelGCThreads=1",
            "-XX:CICompilerCount=2",
            "-XX:TrimNativeHeapInterval=10000",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:ArchiveRelocationMode=0",
            "-Djdk.reflect.useNativeAccessorOnly=true",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=CompileThresholdScaling,twiddle.isolation.blocks.*::*,0.1",
            "-XX:CompileCommand=CompileThresholdScaling,twiddle.hosting.*::*,0.1",
            "-XX:CompileCommand=CompileThresholdScaling,twiddle.clap.audio.*::*,0.1",
            "-XX:CompileCommand=CompileThresholdScaling,twiddle.vst3.audio.*::*,0.1");

    private static final int SIGNALLED = 128;
    private static final String GARBAGE = "crashed: its process sent a damaged message.";

    private final String name;
    private final ChildProcess<Call, FromHost> child;
    private final GateSequence gates;
    private final Consumer<News> onNews;
    private final Map<Long, CompletableFuture<byte[]>> unanswered = new ConcurrentHashMap<>();
    private final AtomicLong calls = new AtomicLong();
    private final CompletableFuture<String> ending = new CompletableFuture<>();

    /** The child is killed when the thread that calls this ends. */
    HostConnection(String name, GateSequence gates, Consumer<News> onNews) {
        this.name = name;
        this.gates = gates;
        this.onNews = onNews;
        List<String> options = new ArrayList<>(OPTIONS);
        options.addAll(List.of("-cp", ChildJvm.classPathWithOwnCodeFirst()));
        options.add("-Dtwiddle.pluginTimeout=" + MainThread.timeLimit().toSeconds());
        ProcessBuilder command = ChildJvm.command(PluginHostMain.class, options, List.of());
        // twiddle's own class archive is mostly Clojure, and would add more memory than it saves time.
        command.command().removeIf(word -> word.startsWith("-XX:SharedArchiveFile="));
        // A child that is stopped or stuck would not notice that its parent has gone.
        command.command().addAll(0, List.of("setpriv", "--pdeathsig", "KILL"));
        child = new ChildProcess<>(command, Call.class, FromHost.class);
        Thread.ofPlatform().name("twiddle-plugin-host").daemon().start(() -> end(listen()));
    }

    long processId() {
        return child.pid();
    }

    /** What became of it, to follow the plugin's name in a sentence. Empty while it lives. */
    Optional<String> ending() {
        return Optional.ofNullable(ending.getNow(null));
    }

    /** The same, after waiting for it for a while. */
    Optional<String> awaitEnding(Duration time) {
        return Optional.ofNullable(ending.copy()
                .completeOnTimeout(null, time.toNanos(), TimeUnit.NANOSECONDS)
                .join());
    }

    /** Kills it, unless it has ended. */
    void end(String what) {
        if (!ending.complete(what)) return;
        failCalls();
        child.close();
    }

    /** Returns when it has gone. */
    void close() {
        end("was unloaded.");
        child.close();
    }

    /** Does not wait. The result fails with a message for the user. */
    CompletableFuture<byte[]> send(int instance, MethodCall method) {
        long number = calls.incrementAndGet();
        CompletableFuture<byte[]> result = new CompletableFuture<>();
        unanswered.put(number, result);
        if (ending.isDone()) failCalls();
        else child.send(new Call(number, instance, gates.countOpen(), method));
        return result;
    }

    /** An interrupt is kept for later, as with a plugin in this process. */
    byte[] call(int instance, MethodCall method) {
        return await(send(instance, method));
    }

    static <T> T await(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw Native.rethrow(Objects.requireNonNull(e.getCause()));
        }
    }

    private void failCalls() {
        HostUnavailable failure = new HostUnavailable(name + " " + ending.join());
        unanswered.values().forEach(result -> result.completeExceptionally(failure));
    }

    /** Until it ends, and says how it did. */
    private String listen() {
        try {
            while (true) {
                switch (child.next(
                        Duration.ofSeconds(SILENT_SECONDS),
                        Duration.ofSeconds(START_SECONDS),
                        () -> !ending.isDone())) {
                    case ChildProcess.Received(Hung _) -> {
                        return "hung: it did not answer within "
                                + MainThread.timeLimit().toSeconds() + " s.";
                    }
                    case ChildProcess.Received(FromHost message) -> take(message);
                    case ChildProcess.Silent<FromHost> _ -> {
                        return "hung: its process gave no sign of life for "
                                + (child.hasStarted() ? SILENT_SECONDS : START_SECONDS) + " s.";
                    }
                    case ChildProcess.Ended<FromHost> ended -> {
                        return child.sentGarbage() ? GARBAGE : describe(ended);
                    }
                }
            }
        } catch (InterruptedException | RuntimeException | OutOfMemoryError _) {
            return GARBAGE;
        }
    }

    private void take(FromHost message) {
        switch (message) {
            case Returned returned ->
                resultOf(returned.call(), returned.result()).complete(returned.result());
            case Threw threw ->
                resultOf(threw.call(), threw.message()).completeExceptionally(new TwiddleException(threw.message()));
            case Notice notice -> Notices.say(notice.text().replaceAll("\\p{Cc}", " "));
            case News news -> onNews.accept(news);
            case Hung _ -> {}
        }
    }

    /** Throws, and leaves the call waiting for the end, if the answer is empty or was not asked for. */
    private CompletableFuture<byte[]> resultOf(long call, Object answer) {
        Objects.requireNonNull(answer);
        return Objects.requireNonNull(unanswered.remove(call));
    }

    private String describe(ChildProcess.Ended<FromHost> ended) {
        if (ended.wasKilled()) return "was killed.";
        int status = ended.status();
        return (status > SIGNALLED
                        ? "crashed (" + Crashes.cause(status - SIGNALLED) + ")."
                        : "ended its process, with status " + status + ".")
                + child.lastOutput();
    }
}
