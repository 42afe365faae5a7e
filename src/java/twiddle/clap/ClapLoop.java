package twiddle.clap;

import static twiddle.clap.abi.LoopStructs.LoopConstants.CLAP_EXT_TIMER_SUPPORT;
import static twiddle.clap.abi.LoopStructs.MoreLoopConstants.CLAP_EXT_POSIX_FD_SUPPORT;
import static twiddle.clap.abi.LoopStructs.MoreLoopConstants.CLAP_POSIX_FD_READ;
import static twiddle.clap.abi.LoopStructs.MoreLoopConstants.CLAP_POSIX_FD_WRITE;
import static twiddle.ffm.NativeMemory.putInt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import twiddle.clap.abi.LoopStructs.PluginPosixFdSupport;
import twiddle.clap.abi.LoopStructs.PluginTimerSupport;
import twiddle.mainthread.LoopSource;
import twiddle.mainthread.MainLoop;

/** The timers and file descriptors that one plugin has registered. Any thread. */
final class ClapLoop {
    /** The main loop waits only for reading, so a descriptor that a plugin waits to write to is looked at this often. */
    private static final int WRITE_MILLIS = 10;

    private final ClapInstance instance;
    private final Map<Integer, LoopSource> timers = new ConcurrentHashMap<>();
    private final Map<Integer, List<LoopSource>> descriptors = new ConcurrentHashMap<>();
    private final AtomicInteger lastTimer = new AtomicInteger();

    ClapLoop(ClapInstance instance) {
        this.instance = instance;
    }

    boolean addTimer(long millis, long idOut) {
        if (idOut == 0) return false;
        int id = lastTimer.incrementAndGet();
        putInt(idOut, id);
        timers.put(
                id,
                MainLoop.add(LoopSource.timer(
                        instance.callee,
                        millis,
                        () -> handle(CLAP_EXT_TIMER_SUPPORT, PluginTimerSupport.on_timer, id, 0))));
        return true;
    }

    boolean removeTimer(int id) {
        LoopSource timer = timers.remove(id);
        if (timer != null) timer.close();
        return timer != null;
    }

    /** In place of whatever it was watched for before. */
    boolean watch(int fd, int flags) {
        if (fd < 0) return false;
        boolean _ = unwatch(fd);
        List<LoopSource> sources = new ArrayList<>();
        if ((flags & CLAP_POSIX_FD_READ) != 0)
            sources.add(LoopSource.readable(instance.callee, fd, () -> onFd(fd, CLAP_POSIX_FD_READ)));
        if ((flags & CLAP_POSIX_FD_WRITE) != 0)
            sources.add(LoopSource.timer(instance.callee, WRITE_MILLIS, () -> {
                if (MainLoop.canWrite(fd)) onFd(fd, CLAP_POSIX_FD_WRITE);
            }));
        descriptors.put(fd, sources);
        sources.forEach(MainLoop::add);
        return true;
    }

    boolean unwatch(int fd) {
        List<LoopSource> sources = descriptors.remove(fd);
        if (sources != null) sources.forEach(LoopSource::close);
        return sources != null;
    }

    /** Drops whatever was left registered, which must not run once the plugin is gone. */
    void clear() {
        timers.keySet().forEach(this::removeTimer);
        descriptors.keySet().forEach(this::unwatch);
    }

    private void onFd(int fd, int flag) {
        handle(CLAP_EXT_POSIX_FD_SUPPORT, PluginPosixFdSupport.on_fd, fd, flag);
    }

    private void handle(String extension, long function, int first, int second) {
        FunctionTable table = instance.extension(extension);
        instance.callHandler(table, function, first, second);
    }
}
