package twiddle.isolation;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.isolation.HostMessages.News;
import twiddle.isolation.blocks.GateSequence;
import twiddle.mainthread.MainThread;

/**
 * Keeps a process running for one plugin and its siblings. It has a thread that starts each process, watches it for hangs,
 * and after a crash brings the instances back in a new one.
 */
final class HostSupervisor {
    @Limit("Crashes of an isolated plugin within a minute, at which it stays off")
    static final int MAX_CRASHES = 3;

    /** Under the second for which Linux lets a real-time thread keep a core before it stops all such threads there. */
    @Limit("Milliseconds that an isolated plugin may take over one live block; then it counts as crashed")
    static final int LIVE_BLOCK_MILLIS = 750;

    private static final Duration CRASH_MEMORY = Duration.ofMinutes(1);
    private static final Duration TICK = Duration.ofMillis(50);

    private enum State {
        STARTING,
        RUNNING,
        OFF,
        CLOSED
    }

    final GateSequence gates = new GateSequence();
    private final String name;
    private final Map<Integer, InstanceMirror> instances = new ConcurrentSkipListMap<>();
    private final Deque<Long> crashes = new ArrayDeque<>();
    private volatile State state = State.STARTING;
    private volatile @Nullable HostConnection connection;
    private String lastEnding = "";
    private int nextInstance;

    HostSupervisor(String name) {
        this.name = name;
        Thread.ofPlatform().name("twiddle-plugin-supervisor").daemon().start(this::supervise);
    }

    synchronized int newNumber() {
        return nextInstance++;
    }

    void add(int number, InstanceMirror instance) {
        instances.put(number, instance);
    }

    /** The process ends with the last instance. */
    void remove(int instance) {
        synchronized (this) {
            instances.remove(instance);
            if (!instances.isEmpty()) return;
            enter(State.CLOSED);
        }
        HostConnection last = connection;
        if (last != null) last.close();
    }

    /** Empty unless the process is running with every instance in it. */
    Optional<HostConnection> ifRunning() {
        HostConnection current = connection;
        return state == State.RUNNING
                        && current != null
                        && current.equals(connection)
                        && current.ending().isEmpty()
                ? Optional.of(current)
                : Optional.empty();
    }

    /** Waits while the process is starting, and throws if it is off. */
    HostConnection awaitRunning() {
        return ifRunning().orElseGet(this::awaitStart);
    }

    private synchronized HostConnection awaitStart() {
        while (true) {
            if (state == State.CLOSED) throw new HostUnavailable(name + " has been unloaded.");
            if (state == State.OFF) {
                throw new HostUnavailable(
                        name + " is off, because it " + lastEnding + " Evaluate its plugin form again to start it.");
            }
            Optional<HostConnection> running = ifRunning();
            if (running.isPresent()) return running.get();
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new HostUnavailable("Interrupted.");
            }
        }
    }

    boolean isOff() {
        return state == State.OFF;
    }

    synchronized void restart() {
        if (state != State.OFF) return;
        crashes.clear();
        enter(State.STARTING);
        awaitStart();
    }

    /** False if it is closed, which is final. */
    private synchronized boolean enter(State next) {
        if (state == State.CLOSED) return false;
        state = next;
        notifyAll();
        return true;
    }

    private void supervise() {
        while (awaitTurnOn()) {
            String ending = runOneProcess();
            boolean comesBack;
            synchronized (this) {
                lastEnding = ending;
                comesBack = countCrash() < MAX_CRASHES;
                if (state == State.CLOSED) return;
            }
            // Whoever learns of the state must find that the listeners have been told.
            instances.values().forEach(instance -> instance.lost(ending, comesBack));
            enter(comesBack ? State.STARTING : State.OFF);
        }
    }

    private synchronized boolean awaitTurnOn() {
        try {
            while (state == State.OFF) wait();
        } catch (InterruptedException _) {
            enter(State.CLOSED);
        }
        return state != State.CLOSED;
    }

    private int countCrash() {
        long now = System.nanoTime();
        crashes.removeIf(at -> now - at > CRASH_MEMORY.toNanos());
        crashes.add(now);
        return crashes.size();
    }

    /** Gives its ending. */
    private String runOneProcess() {
        HostConnection started;
        try {
            started = new HostConnection(name, gates, this::deliver);
        } catch (TwiddleException e) {
            return "could not be started. " + e.getMessage();
        }
        connection = started;
        try {
            List<Runnable> rejoins = instances.values().stream()
                    .map(instance -> instance.reloadIn(started))
                    .toList();
            if (enter(State.RUNNING)) {
                rejoins.forEach(Runnable::run);
                watch(started);
            }
        } catch (RuntimeException e) {
            started.end("could not be brought back. " + TwiddleException.describe(e));
        }
        started.close();
        return started.ending().orElseThrow();
    }

    private void watch(HostConnection running) {
        while (running.awaitEnding(TICK).isEmpty()) {
            for (InstanceMirror instance : instances.values()) {
                instance.keepStateCurrent();
                instance.blockClient().ifPresent(client -> {
                    long limit = client.hasDeadline()
                            ? LIVE_BLOCK_MILLIS
                            : MainThread.timeLimit().toMillis();
                    if (client.tick() * TICK.toMillis() >= limit)
                        running.end("hung: a block did not return within " + limit + " ms.");
                });
            }
        }
    }

    /** What an instance does while it is being brought back is no news. */
    private void deliver(News news) {
        InstanceMirror instance = instances.get(news.instance());
        if (instance != null && state == State.RUNNING) instance.hear(news.news());
    }
}
