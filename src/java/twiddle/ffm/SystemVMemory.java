package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** System V shared memory, which is how X servers and their clients pass pictures. */
public final class SystemVMemory {
    private static final MethodHandle SHMGET =
            Native.bind(Native.libc(), "shmget", FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_INT));
    private static final MethodHandle SHMAT =
            Native.bind(Native.libc(), "shmat", FunctionDescriptor.of(JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT));
    private static final MethodHandle SHMCTL =
            Native.bind(Native.libc(), "shmctl", FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
    private static final int IPC_PRIVATE = 0;
    private static final int IPC_RMID = 0;
    private static final int OWNER_ONLY = 0b110_000_000;

    // Columns of /proc/sysvipc/shm.
    private static final int KEY = 0;
    private static final int ID = 1;
    private static final int CREATOR = 4;

    public record Segment(int id, long address) {}

    private SystemVMemory() {}

    /** It is freed when the last process that has attached it ends, however that happens. Empty if the system gives none. */
    public static Optional<Segment> attachNew(long bytes) {
        try {
            int id = (int) SHMGET.invokeExact(IPC_PRIVATE, bytes, OWNER_ONLY);
            if (id < 0) return Optional.empty();
            long address = (long) SHMAT.invokeExact(id, 0L, 0);
            remove(id);
            return address == -1 ? Optional.empty() : Optional.of(new Segment(id, address));
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    /** For a child that has just been killed. The nameless segments of its editor would stay until the machine restarts. */
    public static void removeThoseMadeBy(long pid) {
        try {
            Files.readAllLines(Path.of("/proc/sysvipc/shm")).stream()
                    .map(line -> line.strip().split(" +", -1))
                    .filter(columns -> columns[KEY].equals("0") && columns[CREATOR].equals(Long.toString(pid)))
                    .forEach(columns -> remove(Integer.parseInt(columns[ID])));
        } catch (IOException _) {
            // The system has none.
        }
    }

    private static void remove(int id) {
        try {
            int _ = (int) SHMCTL.invokeExact(id, IPC_RMID, 0L);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }
}
