package twiddle.mainthread;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * In a sweep's worker, resets plugins' libraries where they lie instead of unloading them. That is much quicker, and also
 * clears one that the system will not unload. They are reset together when the last is closed, since one may use another's
 * unique symbols. The C is in library_reset.c.
 */
public final class ResidentLibraries {
    private static final long REMEMBER = NativeCalls.helper("twiddle_remember_library");
    private static final long FORGET = NativeCalls.helper("twiddle_forget_library");
    private static final long CONSTRUCT = NativeCalls.helper("twiddle_run_constructors");
    private static final long DESTRUCT = NativeCalls.helper("twiddle_run_destructors");
    private static final long RESET = NativeCalls.helper("twiddle_reset_variables");
    private static final long RESET_THREAD = NativeCalls.helper("twiddle_reset_thread_variables");
    private static final long COUNT_THREADS = NativeCalls.helper("twiddle_count_threads");

    /** A thread that has been told to stop takes a moment to go. */
    private static final long THREAD_EXIT_NANOS = 100_000_000;

    private static final long NAP_NANOS = 50_000;

    private static final SequencedMap<Path, Resident> residents = new LinkedHashMap<>();
    private static final List<Consumer<Boolean>> waiting = new ArrayList<>();
    private static volatile boolean enabled;
    private static int openCount;
    private static long threadsBefore;

    private static final class Resident {
        final PluginLibrary library;
        final long firstValues;
        boolean constructed = true;

        Resident(PluginLibrary library, long firstValues) {
            this.library = library;
            this.firstValues = firstValues;
        }
    }

    private ResidentLibraries() {}

    /** Before any plugin is loaded. */
    public static void enable() {
        enabled = true;
    }

    public static boolean isEnabled() {
        return enabled;
    }

    /**
     * For the thread that has processed audio, once it has closed its plugins. Resets that thread's own variables, and
     * tells how many libraries are loaded and yet as new.
     */
    public static long finishReset() {
        if (!enabled) return 0;
        List<Resident> reset;
        synchronized (residents) {
            reset = residents.values().stream().filter(one -> !one.constructed).toList();
        }
        reset.forEach(one -> NativeCalls.call(RESET_THREAD, one.firstValues));
        return reset.size();
    }

    static PluginLibrary open(Path file, Supplier<PluginLibrary> load) {
        if (!enabled) return load.get();
        synchronized (residents) {
            if (openCount == 0) threadsBefore = threads();
            Resident known = residents.get(file);
            PluginLibrary library = known == null ? admit(load.get()) : construct(known);
            openCount++;
            return library;
        }
    }

    private static PluginLibrary admit(PluginLibrary library) {
        long firstValues = NativeCalls.call(REMEMBER, library.handle);
        if (firstValues != 0) residents.put(library.file, new Resident(library, firstValues));
        return library;
    }

    private static PluginLibrary construct(Resident resident) {
        if (!resident.constructed) NativeCalls.call(CONSTRUCT, resident.firstValues);
        resident.constructed = true;
        return resident.library;
    }

    static void close(PluginLibrary library, Consumer<Boolean> after) {
        if (!enabled) {
            after.accept(library.unload());
            return;
        }
        synchronized (residents) {
            if (residents.containsKey(library.file)) waiting.add(after);
            else after.accept(library.unload());
            if (--openCount > 0 || residents.isEmpty()) return;
            boolean threadsEnded = awaitThreads();
            if (threadsEnded) reset();
            boolean cleared = threadsEnded || unloadFromNowOn();
            waiting.forEach(one -> one.accept(cleared));
            waiting.clear();
        }
    }

    private static void reset() {
        for (Resident one : residents.reversed().values()) {
            if (one.constructed) NativeCalls.call(DESTRUCT, one.firstValues);
            one.constructed = false;
        }
        residents.values().forEach(one -> NativeCalls.call(RESET, one.firstValues));
    }

    /** A thread that is left may be using the variables. */
    private static boolean unloadFromNowOn() {
        enabled = false;
        boolean gone = true;
        for (Resident one : residents.reversed().values()) {
            gone &= construct(one).unload();
            NativeCalls.call(FORGET, one.firstValues);
        }
        residents.clear();
        return gone;
    }

    /** Whether all threads that began since the first library was opened have ended. */
    private static boolean awaitThreads() {
        long deadline = System.nanoTime() + THREAD_EXIT_NANOS;
        while (threads() > threadsBefore) {
            if (System.nanoTime() - deadline > 0) return false;
            LockSupport.parkNanos(NAP_NANOS);
        }
        return true;
    }

    private static long threads() {
        return NativeCalls.call(COUNT_THREADS, 0);
    }
}
