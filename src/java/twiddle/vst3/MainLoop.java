package twiddle.vst3;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** The thread that is the main thread for now. Tasks and sources outlive it, so that a successor can take over. */
final class MainLoop extends Thread {
    /** Twice what a C program's main thread gets, which is what plugins are tested on. */
    private static final long STACK_BYTES = 16L << 20;

    private static final int TASKS_PER_TURN = 64;
    private static final Queue<Consumer<MainLoop>> tasks = new ConcurrentLinkedQueue<>();
    private static final Set<Source> sources = ConcurrentHashMap.newKeySet();
    private static MainLoop current = started();

    private volatile @Nullable Activity activity;
    private volatile boolean replaced;

    /** The innermost work in hand. Its clock restarts whenever nested work ends, since that is progress. */
    private record Activity(
            Callee callee, long since, @Nullable Activity outer) {}

    private MainLoop() {
        super(null, null, "twiddle-main", STACK_BYTES, false);
    }

    private static MainLoop started() {
        MainLoop loop = new MainLoop();
        loop.setDaemon(true);
        loop.start();
        return loop;
    }

    static void submit(Consumer<MainLoop> task) {
        tasks.add(task);
        Poller.wake();
    }

    static Source add(Source source) {
        sources.add(source);
        if (!MainThread.isCurrent()) Poller.wake();
        return source;
    }

    static void remove(Source source) {
        sources.remove(source);
    }

    /** Whether the work in hand was started by the loop itself, so that no plugin's code is below it on the stack. */
    static boolean isOutermost() {
        Activity now = currentThread() instanceof MainLoop loop ? loop.activity : null;
        return now != null && now.outer == null;
    }

    static void replaceIfStuck(Duration limit) {
        Activity stuck;
        synchronized (MainLoop.class) {
            stuck = current.activity;
            if (stuck == null || System.nanoTime() - stuck.since < limit.toNanos()) return;
            current.replaced = true;
            for (Activity level = stuck; level != null; level = level.outer) level.callee.markHung(limit);
            current = started();
        }
        Notices.say(stuck.callee.name() + " is stuck, and was left behind.");
    }

    /** A thread that comes back after it was given up must not run beside its successor. */
    static void haltIfReplaced() {
        while (currentThread() instanceof MainLoop loop && loop.replaced) LockSupport.park();
    }

    <T extends @Nullable Object> T runAs(Callee callee, Supplier<T> work) {
        Activity outer = activity;
        activity = new Activity(callee, System.nanoTime(), outer);
        try {
            return work.get();
        } finally {
            activity = outer == null ? null : new Activity(outer.callee, System.nanoTime(), outer.outer);
            haltIfReplaced();
        }
    }

    /** Runs work that nobody waits for, and tells whether it succeeded. */
    boolean runUnattended(Callee callee, Runnable work) {
        if (callee.isHung()) return false;
        try {
            MainThread.run(callee, work);
            return true;
        } catch (Throwable failure) {
            Notices.say(callee.name() + ": " + TwiddleException.describe(failure));
            return false;
        }
    }

    @Override
    public void run() {
        while (true) {
            for (int i = 0; i < TASKS_PER_TURN; i++) {
                Consumer<MainLoop> task = tasks.poll();
                if (task == null) break;
                task.accept(this);
            }
            if (!tasks.isEmpty()) Poller.wake();
            attend(Poller.await(new ArrayList<>(sources)));
        }
    }

    void hurry() {
        attend(Poller.hurried(new ArrayList<>(sources)));
    }

    private void attend(List<Source> ready) {
        for (Source source : ready) {
            if (source.isOver() || !runUnattended(source.callee, source.work)) source.close();
        }
    }
}
