package twiddle.mainthread;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * The calls, timers and file descriptors of one library. Each library has a thread of its own, since toolkits keep to
 * the thread that they started on, and a dialog holds that thread for as long as it is open. During a dialog the timers
 * and file descriptors wait, and a second thread makes the calls that cannot.
 */
public final class MainLoop {
    private static final int TASKS_PER_TURN = 64;
    private static final long LOOK_MILLIS = 100;
    private static final Map<Path, MainLoop> loops = new ConcurrentHashMap<>();

    private final Poller poller = new Poller();
    private final Queue<Task> tasks = new ConcurrentLinkedQueue<>();
    private final Set<LoopSource> sources = ConcurrentHashMap.newKeySet();
    private volatile boolean inDialog;
    private volatile int dialogs;
    private long dialogSince;

    /** {@code patience} is how long a dialog must have been open before the second thread takes the task. */
    record Task(Duration patience, Consumer<PluginThread> work) {}

    private MainLoop() {}

    static MainLoop of(Path library) {
        return loops.computeIfAbsent(library, _ -> {
            MainLoop loop = new MainLoop();
            new PluginThread(loop, false).start();
            return loop;
        });
    }

    void submit(Task task) {
        tasks.add(task);
        poller.wake();
        if (inDialog) wakeStandIn();
    }

    public static LoopSource add(LoopSource source) {
        MainLoop loop = source.callee.loop();
        loop.sources.add(source);
        PluginThread current = PluginThread.current();
        if (current == null || !current.loop.equals(loop)) loop.poller.wake();
        return source;
    }

    public static boolean canWrite(int fd) {
        return Poller.canWrite(fd);
    }

    static void remove(LoopSource source) {
        source.callee.loop().sources.remove(source);
    }

    void serve(PluginThread thread) {
        while (true) {
            for (int i = 0; i < TASKS_PER_TURN; i++) {
                Task task = tasks.poll();
                if (task == null) break;
                task.work.accept(thread);
            }
            if (!tasks.isEmpty()) poller.wake();
            attend(thread, poller.await(new ArrayList<>(sources)));
        }
    }

    void hurry(PluginThread thread) {
        attend(thread, poller.hurried(new ArrayList<>(sources)));
    }

    /** After a dialog, what was ready before it may no longer be. */
    private void attend(PluginThread thread, List<LoopSource> ready) {
        int dialogsBefore = dialogs;
        for (LoopSource source : ready) {
            if (source.isOver() || !thread.runUnattended(source.callee, source.work)) source.close();
            if (dialogs != dialogsBefore) return;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // only here, under the lock
    synchronized void beginDialog() {
        inDialog = true;
        dialogSince = System.nanoTime();
        if (dialogs++ == 0) new PluginThread(this, true).start();
        notifyAll();
    }

    synchronized void endDialog() {
        inDialog = false;
    }

    private synchronized void wakeStandIn() {
        notifyAll();
    }

    void serveDuringDialogs(PluginThread thread) {
        while (true) awaitOverdueTask().work.accept(thread);
    }

    private synchronized Task awaitOverdueTask() {
        while (true) {
            Duration open = Duration.ofNanos(System.nanoTime() - dialogSince);
            for (Iterator<Task> each = tasks.iterator(); inDialog && each.hasNext(); ) {
                Task task = each.next();
                if (open.compareTo(task.patience) < 0) continue;
                each.remove();
                return task;
            }
            try {
                wait(inDialog ? LOOK_MILLIS : 0);
            } catch (InterruptedException _) {
                // Nothing ends this thread.
            }
        }
    }
}
