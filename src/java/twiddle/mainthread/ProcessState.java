package twiddle.mainthread;

import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import twiddle.base.Bundled;
import twiddle.base.Notices;
import twiddle.ffm.NativeMemory;

/**
 * Keeps what plugins do to the whole process from changing how twiddle behaves: the working folder, the umask, signal
 * handlers, the locale, variables, the stacks' guard pages, and the way it exits. The C is in process_state.c.
 */
public final class ProcessState {
    private static final long RESTORE = NativeCalls.helper("twiddle_restore_process");
    private static final long REMEMBER_VARIABLES = NativeCalls.helper("twiddle_remember_variables");
    private static final long RESTORE_VARIABLES = NativeCalls.helper("twiddle_restore_variables");
    private static final long OPEN_LIBRARIES = NativeCalls.helper("twiddle_open_libraries");
    private static final AtomicBoolean stacksGuardedAgain = new AtomicBoolean();

    private ProcessState() {}

    /** Once, before the first plugin is loaded. */
    static void remember() {
        Map<String, String> _ = System.getenv(); // Java copies the environment when it is first asked
        NativeCalls.call(NativeCalls.helper("twiddle_remember_process"), 0);
        long guardExit = NativeCalls.helper("twiddle_guard_exit");
        try {
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> NativeCalls.call(guardExit, 0), "twiddle-exit-guard"));
        } catch (IllegalStateException _) {
            NativeCalls.call(guardExit, 0); // the JVM is ending already
        }
    }

    /** On a thread that is to run plugins' code, so that they can have the working folder that they choose. */
    static void separateFolder() {
        NativeCalls.call(NativeCalls.helper("twiddle_separate_folder"), 0);
    }

    /** All but the variables. Any thread but the audio thread. */
    public static void restore() {
        boolean withFolder = !(Thread.currentThread() instanceof PluginThread);
        if (NativeCalls.call(RESTORE, withFolder ? 1 : 0) != 0 && !stacksGuardedAgain.getAndSet(true))
            guardStacksAgain();
    }

    /**
     * To make the stacks executable, the system's loader overwrites the guard pages by which the JVM notices a stack
     * overflow. The JVM puts them back when it loads such a library itself, and the loader does this only once.
     */
    private static void guardStacksAgain() {
        Notices.say(
                "A plugin needs an executable stack. twiddle has dealt with that, so the JVM's warning can be ignored.");
        SymbolLookup _ = SymbolLookup.libraryLookup(Bundled.executableStackLibrary(), Arena.global());
    }

    /** Before plugins' code runs, on one thread at a time. */
    static void rememberVariables() {
        NativeCalls.call(REMEMBER_VARIABLES, 0);
    }

    static void restoreVariables() {
        NativeCalls.call(RESTORE_VARIABLES, 0);
    }

    /** While any is open, the process exits without running libraries' destructors. */
    public static synchronized void addOpenLibraries(int count) {
        NativeMemory.putInt(OPEN_LIBRARIES, NativeMemory.getInt(OPEN_LIBRARIES) + count);
    }
}
