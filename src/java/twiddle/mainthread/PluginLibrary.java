package twiddle.mainthread;

import java.nio.file.Path;
import java.util.function.Consumer;
import twiddle.base.TwiddleException;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;

/** A plugin's shared library, from its loading to its unloading. Main thread. */
public final class PluginLibrary {
    private static final long DLOPEN = NativeCalls.libc("dlopen");
    private static final long DLSYM = NativeCalls.libc("dlsym");
    private static final long DLERROR = NativeCalls.libc("dlerror");
    private static final long DLCLOSE = NativeCalls.libc("dlclose");
    private static final long HOLD_GLIB_USERS = NativeCalls.helper("twiddle_hold_glib_users");

    /** Resolving every symbol at once turns a crash in the middle of a piece into an error at loading. */
    private static final int RTLD_NOW = 2;

    private static final int RTLD_NOLOAD = 4;

    public final long handle;
    final Path file;

    private PluginLibrary(Path file, long handle) {
        this.file = file;
        this.handle = handle;
    }

    /** Messages name the bundle. */
    public static PluginLibrary open(Path bundle, Path file) {
        return ResidentLibraries.open(file, () -> load(bundle, file));
    }

    /** 0 if there is none of that name. */
    public long symbol(String name) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            return NativeCalls.call(DLSYM, handle, scratch.utf8(name));
        }
    }

    /** {@code after} is told whether the library's variables have gone, perhaps only when the other libraries close. */
    public void close(Consumer<Boolean> after) {
        ResidentLibraries.close(this, after);
    }

    /** Tells whether it has gone. */
    boolean unload() {
        NativeCalls.call(HOLD_GLIB_USERS, handle);
        NativeCalls.call(DLCLOSE, handle);
        return !isLoaded(file);
    }

    /** Any thread. */
    public static boolean isLoaded(Path file) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long handle = NativeCalls.call(DLOPEN, scratch.utf8(file.toString()), RTLD_NOW | RTLD_NOLOAD);
            if (handle != 0) NativeCalls.call(DLCLOSE, handle);
            return handle != 0;
        }
    }

    private static PluginLibrary load(Path bundle, Path file) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long handle = NativeCalls.call(DLOPEN, scratch.utf8(file.toString()), RTLD_NOW);
            if (handle != 0) {
                ShortSleeps.redirect(handle);
                return new PluginLibrary(file, handle);
            }
            long error = NativeCalls.call(DLERROR, 0);
            String reason = error == 0 ? "the system gave no reason" : NativeMemory.getUtf8(error, Integer.MAX_VALUE);
            int end = reason.indexOf(": cannot open shared object file");
            if (end > 0 && !reason.startsWith(file.toString())) {
                throw new TwiddleException(bundle + " needs the shared library " + reason.substring(0, end)
                        + ", which is missing. Install the package that has it.");
            }
            throw new TwiddleException("Cannot load " + bundle + ": " + reason.replace(file + ": ", "") + ".");
        }
    }
}
