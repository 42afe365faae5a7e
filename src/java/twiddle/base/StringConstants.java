package twiddle.base;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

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

    private StringConstants() {}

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
