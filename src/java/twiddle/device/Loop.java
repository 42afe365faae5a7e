package twiddle.device;

import java.util.concurrent.locks.LockSupport;

/** A daemon thread that repeats one step until it is closed. */
final class Loop implements AutoCloseable {
    private final Thread thread;
    private volatile boolean closed;

    Loop(String name, Runnable step) {
        thread = Thread.ofPlatform().name(name).daemon().unstarted(() -> {
            while (!closed) step.run();
        });
        thread.start();
    }

    /** Waits for the step in progress, even if the caller is interrupted: what it uses may be freed next. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
    }
}
