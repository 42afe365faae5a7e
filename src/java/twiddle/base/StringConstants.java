package twiddle.base;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/**
 * When a method grows hot, HotSpot has the calling thread create every string constant of the method's class, even those
 * of error messages that never ran. On the audio thread that is an allocation, unless the strings exist already.
 */
public final class StringConstants {
    /** Holds the strings for as long as the class lives, since the JVM's table of them is weak. */
    private static final ClassValue<List<String>> INTERNED = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return read(type);
        }
    };

    /** The internal classes that audio threads run, as JDK 25 has them. One that a later JDK lacks, or adds, costs at most a few bytes, once. */
    private static final List<String> JDK_INTERNALS = List.of(
            "com.sun.management.internal.HotSpotThreadImpl",
            "com.sun.media.sound.DirectAudioDevice",
            "java.lang.invoke.DirectMethodHandle",
            "java.lang.invoke.Invokers",
            "java.lang.invoke.MethodHandle",
            "java.lang.invoke.MethodHandleImpl",
            "java.lang.invoke.VarHandle",
            "jdk.internal.foreign.AbstractMemorySegmentImpl",
            "jdk.internal.foreign.ImplicitSession",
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

    private StringConstants() {}

    /** Prepares the JDK's own classes that audio threads run. */
    public static void prepareJdk() {
        prepare(
                Arrays.class,
                Class.class,
                Double.class,
                Float.class,
                Integer.class,
                Long.class,
                LockSupport.class,
                Math.class,
                MemorySegment.class,
                Objects.class,
                System.class,
                Thread.class);
        for (String name : JDK_INTERNALS) {
            try {
                prepare(Class.forName(name, false, ClassLoader.getPlatformClassLoader()));
            } catch (ClassNotFoundException _) {
                // Not in this JDK.
            }
        }
    }

    /** Creates the strings of these classes, and of those nested in them, on this thread. */
    public static void prepare(Class<?>... types) {
        for (Class<?> type : types) {
            Objects.requireNonNull(INTERNED.get(type));
            prepare(type.getDeclaredClasses());
        }
    }

    private static List<String> read(Class<?> type) {
        List<String> strings = new ArrayList<>();
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            // A class made at run time has no file.
            if (in == null) return strings;
            for (PoolEntry entry : ClassFile.of().parse(in.readAllBytes()).constantPool()) {
                if (entry instanceof StringEntry string)
                    strings.add(string.stringValue().intern());
            }
            return strings;
        } catch (IOException e) {
            throw new TwiddleException("Cannot read the class " + type.getName() + ": " + e.getMessage(), e);
        }
    }
}
