package twiddle.device;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.StringConstants;

/** The classes that a device's audio thread runs, for {@link StringConstants} to keep from allocating there. */
final class AudioStrings {
    /** As JDK 25 has them. One that a later JDK lacks, or adds, costs at most a few bytes, once. */
    private static final List<String> JDK_INTERNALS = List.of(
            "com.sun.management.internal.HotSpotThreadImpl",
            "com.sun.media.sound.DirectAudioDevice",
            "java.lang.invoke.DirectMethodHandle",
            "java.lang.invoke.Invokers",
            "java.lang.invoke.MethodHandle",
            "java.lang.invoke.MethodHandleImpl",
            "java.lang.invoke.VarHandle",
            "jdk.internal.foreign.AbstractMemorySegmentImpl",
            "jdk.internal.foreign.MemorySessionImpl",
            "jdk.internal.foreign.NativeMemorySegmentImpl",
            "jdk.internal.foreign.Utils",
            "jdk.internal.foreign.abi.SharedUtils",
            "jdk.internal.foreign.layout.AbstractLayout",
            "jdk.internal.foreign.layout.ValueLayouts",
            "jdk.internal.misc.ScopedMemoryAccess",
            "jdk.internal.misc.Unsafe",
            "jdk.internal.util.Preconditions",
            "sun.management.ThreadImpl");

    private AudioStrings() {}

    static void prepare(Client client) {
        StringConstants.prepare(
                client.getClass(), PeriodProcessor.class, Loop.class, SilentDevice.class, SystemDevice.class);
        StringConstants.prepare(Jack.class, JackCallback.class, MemorySegment.class, LockSupport.class);
        StringConstants.prepare(Arrays.class, Class.class, Math.class, Objects.class, System.class, Thread.class);
        for (String name : JDK_INTERNALS) {
            try {
                StringConstants.prepare(Class.forName(name, false, ClassLoader.getPlatformClassLoader()));
            } catch (ClassNotFoundException _) {
                // Not in this JDK.
            }
        }
    }
}
