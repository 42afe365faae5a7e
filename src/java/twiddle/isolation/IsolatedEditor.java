package twiddle.isolation;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.mainthread.MainThread;
import twiddle.planner.Window;
import twiddle.processor.ParameterFinder;
import twiddle.processor.PluginEditor;

/**
 * The editor of a plugin in another process, in a window of this one. The window's work has a thread of its own, so that
 * waiting for a hung child holds up no other plugin.
 */
final class IsolatedEditor implements PluginEditor {
    /** The connection to the X server is looked at this often, in place of waiting on it. */
    private static final long POLL_MILLIS = 10;

    private final EditorCalls calls;
    private final ScheduledThreadPoolExecutor executor;
    private volatile @Nullable Thread thread;
    private volatile @Nullable Window window;
    private volatile Runnable readEvents = () -> {};

    IsolatedEditor(EditorCalls calls) {
        this.calls = calls;
        executor = new ScheduledThreadPoolExecutor(1, work -> {
            Thread made =
                    Thread.ofPlatform().name("twiddle-editor-window").daemon().unstarted(work);
            thread = made;
            return made;
        });
        executor.setRemoveOnCancelPolicy(true);
        executor.setKeepAliveTime(1, TimeUnit.SECONDS);
        executor.allowCoreThreadTimeOut(true);
    }

    /** The editor has asked for a size, and been given it. Does not wait. */
    void resized(Size size) {
        executor.execute(() -> Optional.ofNullable(window).ifPresent(open -> open.resize(size)));
    }

    /** The editor has gone, with its plugin or its process. The result tells when its window has too. */
    CompletableFuture<?> dismissed() {
        Window open = window;
        window = null;
        return open == null
                ? CompletableFuture.completedFuture(true)
                : CompletableFuture.runAsync(open::dismissed, executor);
    }

    @Override
    public boolean create(Window given) {
        return batch(() -> {
            boolean created = calls.create();
            if (created) window = given;
            return created;
        });
    }

    @Override
    public void attach(long windowId) {
        calls.attach(windowId);
    }

    @Override
    public void remove() {
        try {
            if (window != null) calls.remove();
        } catch (HostUnavailable _) {
            // It has gone with its process.
        }
        window = null;
    }

    /** A plugin that hangs is replaced. */
    @Override
    public boolean isHung() {
        return false;
    }

    @Override
    public MainThread.Watch every(String who, long millis, Runnable work) {
        Runnable guarded = () -> {
            try {
                work.run();
            } catch (HostUnavailable _) {
                // The crash is reported, and the window is about to be dismissed.
            } catch (RuntimeException e) {
                Notices.say(who + ": " + TwiddleException.describe(e));
            }
        };
        Future<?> timer = executor.scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
        return () -> timer.cancel(false);
    }

    @Override
    public MainThread.Watch watch(String who, int fd, Runnable work) {
        MainThread.Watch timer = every(who, POLL_MILLIS, work);
        readEvents = work;
        return () -> {
            readEvents = () -> {};
            timer.close();
        };
    }

    @Override
    public void run(String who, Runnable work) {
        batch(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public <T> T batch(Supplier<T> work) {
        if (Thread.currentThread().equals(thread)) return work.get();
        // An older size from the window manager, if it were read after the work, would undo a resize.
        return HostConnection.await(
                CompletableFuture.runAsync(readEvents, executor).handleAsync((_, _) -> work.get(), executor));
    }

    @Override
    public Size size() {
        return calls.size();
    }

    @Override
    public boolean canResize() {
        return calls.canResize();
    }

    @Override
    public Size constrain(Size wanted) {
        return calls.constrain(wanted);
    }

    @Override
    public Size resize(Size wanted) {
        return calls.resize(wanted);
    }

    @Override
    public boolean scale(float factor) {
        return calls.scale(factor);
    }

    @Override
    public void focus(boolean focused) {
        calls.focus(focused);
    }

    @Override
    public Optional<ParameterFinder> finder() {
        return calls.hasFinder() ? Optional.of(this::find) : Optional.empty();
    }

    private long[] find(int[] xs, int[] ys) {
        return calls
                .find(
                        Arrays.stream(xs).boxed().toList(),
                        Arrays.stream(ys).boxed().toList())
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
    }

    @Override
    public double rawValue(int id) {
        return calls.rawValue(id);
    }

    @Override
    public boolean setRawValue(int id, double normalized) {
        return calls.setRawValue(id, normalized);
    }
}
