package twiddle.mainthread;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/**
 * A thread that runs one library's {@link MainLoop}. These threads take turns, so only one is in a plugin at any time:
 * plugins share system libraries, such as FFTW and GTK, that allow no more. A thread loses its turn in two ways. One
 * that stays in a plugin's timer or event handler is taken to be showing a dialog, and gets a turn again afterwards. One
 * that overruns the time limit in any other call is left behind.
 */
public final class PluginThread extends Thread {
    /** Twice what a C program's main thread gets, which is what plugins are tested on. */
    private static final long STACK_BYTES = 16L << 20;

    private static final Duration LONGEST_HANDLER = Duration.ofMillis(200);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);
    private static final Semaphore TURN = new Semaphore(1, true);
    /** Guards {@link #holder}, and each thread's {@link #inHandler} and {@link #handlerSince}. */
    private static final Object LOCK = new Object();

    private static @Nullable PluginThread holder;
    static volatile boolean anyReplaced;

    static {
        ProcessState.remember();
        Thread.ofPlatform().name("twiddle-plugin-monitor").daemon().start(PluginThread::monitor);
    }

    final MainLoop loop;
    /** Whether it serves the loop's calls while the loop's own thread is in a dialog. */
    final boolean isStandIn;

    private volatile @Nullable Activity activity;
    private volatile boolean replaced;
    private volatile boolean inDialog;
    private boolean inHandler;
    private long handlerSince;

    /** The innermost work in hand. Its clock restarts whenever nested work ends, since that is progress. */
    private record Activity(
            Callee callee, long since, @Nullable Activity outer) {
        Activity renewed() {
            return new Activity(callee, System.nanoTime(), outer);
        }
    }

    /** It never ends, as that would run the thread-local destructors of libraries that have been unloaded. */
    PluginThread(MainLoop loop, boolean isStandIn) {
        super(null, null, "twiddle-main", STACK_BYTES, false);
        this.loop = loop;
        this.isStandIn = isStandIn;
        setDaemon(true);
    }

    @Override
    public void run() {
        ProcessState.separateFolder();
        if (isStandIn) loop.serveDuringDialogs(this);
        else loop.serve(this);
    }

    /** This thread, if it may touch plugins. One that calls the host from inside a dialog may not. */
    static @Nullable PluginThread current() {
        return currentThread() instanceof PluginThread thread && !thread.inDialog ? thread : null;
    }

    /** Whether the work in hand was started by the loop itself, so that no plugin's code is below it on the stack. */
    public static boolean isOutermost() {
        Activity now = currentThread() instanceof PluginThread thread ? thread.activity : null;
        return now != null && now.outer == null;
    }

    /**
     * A thread that returns from a hung call has been replaced, and must not run at the same time as its replacement.
     */
    public static void haltIfReplaced() {
        while (currentThread() instanceof PluginThread thread && thread.replaced) LockSupport.park();
    }

    <T extends @Nullable Object> T runAs(Callee callee, Supplier<T> work) {
        Activity outer = activity;
        if (outer == null) takeTurn();
        activity = new Activity(callee, System.nanoTime(), outer);
        try {
            return work.get();
        } finally {
            activity = outer == null ? null : outer.renewed();
            if (outer == null) endTurn();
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

    private void takeTurn() {
        TURN.acquireUninterruptibly();
        Activity interrupted = activity;
        if (interrupted != null) activity = interrupted.renewed();
        synchronized (LOCK) {
            holder = this;
        }
        ProcessState.rememberVariables();
    }

    private void endTurn() {
        ProcessState.restoreVariables();
        synchronized (LOCK) {
            if (equals(holder)) releaseTurn();
        }
    }

    private static void releaseTurn() {
        holder = null;
        TURN.release();
    }

    /** Calls a plugin's timer or event handler, which may show a dialog and return only when that is closed. */
    public static void runHandler(Runnable handler) {
        PluginThread self = (PluginThread) currentThread();
        synchronized (LOCK) {
            self.inHandler = isOutermost();
            if (self.inHandler) self.handlerSince = System.nanoTime();
        }
        try {
            handler.run();
        } finally {
            enterHost();
            if (self.inDialog) {
                self.loop.endDialog();
                self.takeTurn();
                self.inDialog = false;
            }
        }
    }

    /** For a call from a plugin, during which its thread must keep the turn. The result is for {@link #leaveHost}. */
    public static boolean enterHost() {
        if (!(currentThread() instanceof PluginThread self)) return false;
        synchronized (LOCK) {
            boolean fromHandler = self.inHandler;
            self.inHandler = false;
            return fromHandler;
        }
    }

    public static void leaveHost(boolean toHandler) {
        if (!toHandler) return;
        synchronized (LOCK) {
            ((PluginThread) currentThread()).inHandler = true;
        }
    }

    static void replaceIfStuck(Duration limit) {
        PluginThread thread;
        Activity stuck;
        synchronized (LOCK) {
            thread = holder;
            stuck = thread == null || thread.inHandler ? null : thread.activity;
            if (thread == null || stuck == null || System.nanoTime() - stuck.since < limit.toNanos()) return;
            thread.replaced = true;
            anyReplaced = true;
            for (Activity level = stuck; level != null; level = level.outer) level.callee.markHung(limit);
            releaseTurn();
        }
        new PluginThread(thread.loop, thread.isStandIn).start();
        Notices.say(stuck.callee.name() + " is stuck, and was left behind.");
    }

    private static void monitor() {
        while (true) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            synchronized (LOCK) {
                PluginThread thread = holder;
                if (thread != null
                        && thread.inHandler
                        && System.nanoTime() - thread.handlerSince > LONGEST_HANDLER.toNanos()) {
                    thread.inDialog = true;
                    thread.loop.beginDialog();
                    releaseTurn();
                }
            }
            ProcessState.restore();
        }
    }
}
