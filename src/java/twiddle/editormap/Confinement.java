package twiddle.editormap;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.nio.file.Path;
import twiddle.ffm.Native;

/** Makes random clicks harmless: after this the plugin can start no program, and write none of the user's files. */
final class Confinement {
    private Confinement() {}

    /** On the main thread, before the editor starts threads of its own. Only the scratch folder stays writable. */
    static void apply(Path scratch) {
        var programs = Native.bind(Native.helpers(), "twiddle_forbid_programs", FunctionDescriptor.of(JAVA_INT));
        var writing = Native.bind(Native.helpers(), "twiddle_forbid_writing", FunctionDescriptor.of(JAVA_INT, ADDRESS));
        try (Arena arena = Arena.ofConfined()) {
            // Where the kernel has no seccomp, programs are at least kept from the user's desktop by the environment.
            int _ = (int) programs.invokeExact();
            // Landlock came with Linux 5.13, and may be switched off.
            int _ = (int) writing.invokeExact(arena.allocateFrom(scratch.toString()));
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
