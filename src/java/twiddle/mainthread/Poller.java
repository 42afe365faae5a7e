package twiddle.mainthread;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;

/** Sleeps in {@code poll} until a file descriptor can be read, a timer is due or another thread has work. */
final class Poller {
    private static final long POLL = NativeCalls.libc("poll");
    private static final long READ = NativeCalls.libc("eventfd_read");
    private static final long WRITE = NativeCalls.libc("eventfd_write");
    private static final int EFD_CLOEXEC_NONBLOCK = 0x80800;

    // struct pollfd { int fd; short events, revents; }
    private static final long POLLFD_SIZE = 8;
    private static final long EVENTS = 4;
    private static final long REVENTS = 6;
    private static final int POLLIN = 1;
    private static final int POLLOUT = 4;

    private final int bell = (int) NativeCalls.call(NativeCalls.libc("eventfd"), 0, EFD_CLOEXEC_NONBLOCK);

    void wake() {
        NativeCalls.call(WRITE, bell, 1);
    }

    static boolean canWrite(int fd) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long one = scratch.bytes(POLLFD_SIZE);
            NativeMemory.putInt(one, fd);
            NativeMemory.putShort(one + EVENTS, POLLOUT);
            return (int) NativeCalls.call(POLL, one, 1, 0) > 0 && (NativeMemory.getShort(one + REVENTS) & POLLOUT) != 0;
        }
    }

    /** Waits, and gives the sources that now have something to do. */
    List<LoopSource> await(List<LoopSource> sources) {
        List<LoopSource> watched = new ArrayList<>();
        long now = System.nanoTime();
        long nanos = TimeUnit.HOURS.toNanos(1);
        for (LoopSource source : sources) {
            if (source.fd != LoopSource.NO_FD) watched.add(source);
            nanos = Math.min(nanos, source.nanosLeft(now));
        }
        List<LoopSource> ready = poll(watched, Math.ceilDiv(Math.max(nanos, 0), 1_000_000));
        now = System.nanoTime();
        for (LoopSource source : sources) {
            if (source.nanosLeft(now) > 0) continue;
            source.rearm(now);
            ready.add(source);
        }
        return ready;
    }

    /** Every timer, due or not, and the file descriptors that can be read now. */
    List<LoopSource> hurried(List<LoopSource> sources) {
        List<LoopSource> ready =
                poll(sources.stream().filter(s -> s.fd != LoopSource.NO_FD).toList(), 0);
        sources.stream().filter(s -> s.fd == LoopSource.NO_FD).forEach(ready::add);
        return ready;
    }

    private List<LoopSource> poll(List<LoopSource> watched, long millis) {
        List<LoopSource> ready = new ArrayList<>();
        int count = watched.size();
        try (ScratchMemory scratch = new ScratchMemory()) {
            long fds = scratch.bytes(POLLFD_SIZE * (count + 1));
            for (int i = 0; i <= count; i++) {
                NativeMemory.putInt(fds + POLLFD_SIZE * i, i < count ? watched.get(i).fd : bell);
                NativeMemory.putShort(fds + POLLFD_SIZE * i + EVENTS, POLLIN);
            }
            if ((int) NativeCalls.call(POLL, fds, count + 1L, millis) <= 0) return ready;
            for (int i = 0; i < count; i++) {
                int events = NativeMemory.getShort(fds + POLLFD_SIZE * i + REVENTS);
                if ((events & POLLIN) != 0) ready.add(watched.get(i));
                else if (events != 0) watched.get(i).close(); // closed or hung up: it would wake us for ever
            }
            if (NativeMemory.getShort(fds + POLLFD_SIZE * count + REVENTS) != 0) NativeCalls.call(READ, bell, fds);
        }
        return ready;
    }
}
