package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import twiddle.base.Bundled;
import twiddle.base.TwiddleException;

/**
 * Finds libraries and binds their functions. On the audio thread, pass pointers as {@code long} and read through
 * {@link #MEMORY}: a {@code MemorySegment} made from an address is an allocation.
 */
public final class Native {
    public static final Linker LINKER = Linker.nativeLinker();

    /** All of the address space, so that an address is an offset. */
    public static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private Native() {}

    /** A system library, or an error that names the Debian package holding it. */
    public static SymbolLookup library(String soname, String debianPackage) {
        try {
            return SymbolLookup.libraryLookup(soname, Arena.global());
        } catch (IllegalArgumentException e) {
            throw new TwiddleException(
                    soname + " is not installed. On Debian or Ubuntu it is in " + debianPackage + ".", e);
        }
    }

    /** Our own C helpers. */
    public static SymbolLookup helpers() {
        return SymbolLookup.libraryLookup(Bundled.helperLibrary(), Arena.global());
    }

    public static SymbolLookup libc() {
        return LINKER.defaultLookup();
    }

    public static MethodHandle bind(
            SymbolLookup library, String name, FunctionDescriptor type, Linker.Option... options) {
        return LINKER.downcallHandle(library.findOrThrow(name), type, options);
    }

    /** Ends a child process. {@code Runtime.halt} would run plugins' destructors, which can hang. */
    public static void exitAtOnce(int status) {
        try {
            bind(libc(), "_exit", FunctionDescriptor.ofVoid(JAVA_INT)).invokeExact(status);
        } catch (Throwable t) {
            throw rethrow(t);
        }
    }

    /** For the {@code catch (Throwable)} that {@code invokeExact} demands: {@code throw Native.rethrow(t)}. */
    public static RuntimeException rethrow(Throwable failure) {
        if (failure instanceof Error error) throw error;
        return failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }

    /** Whether a file's name ends in .so, with or without a version. */
    public static boolean isLibraryName(String name) {
        return name.matches(".*\\.so(\\.[\\d.]+)?");
    }
}
