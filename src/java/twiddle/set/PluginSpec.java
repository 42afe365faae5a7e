package twiddle.set;

import org.jspecify.annotations.Nullable;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;
import twiddle.processor.jvm.ProcessorType;

/**
 * Which plugin goes under a key. While the spec stays equal, so does the instance.
 *
 * @param type the definition of a JVM processor, or null for a native plugin
 * @param missing named by a saved set, but not on this machine: it keeps its place and its data, and plays nothing
 * @param version1 named by a set or a sweep folder of version 1, whose numbers are in the units that were known then
 */
public record PluginSpec(
        PluginInfo info,
        @Nullable ProcessorType type,
        boolean doublePrecision,
        boolean missing,
        boolean version1,
        Hosting hosting) {
    public PluginSpec(PluginInfo info, @Nullable ProcessorType type, boolean doublePrecision, boolean missing) {
        this(info, type, doublePrecision, missing, false, Hosting.IN_PROCESS);
    }

    public PluginSpec asVersion1(boolean is) {
        return new PluginSpec(info, type, doublePrecision, missing, is, hosting);
    }

    public PluginSpec hosted(Hosting where) {
        return new PluginSpec(info, type, doublePrecision, missing, version1, where);
    }

    /** Reads the option :precision. */
    public static boolean isDouble(Options options) {
        int bits = options.integer("precision", 32, 32, 64);
        if (bits != 32 && bits != 64) throw Plain.expected(":precision", "32 or 64", bits);
        return bits == 64;
    }

    /**
     * Whether an instance of this plugin can serve as an instance of the other. JVM processors are compared by name.
     */
    public boolean isSamePluginAs(PluginSpec other) {
        return info.equals(other.info)
                && doublePrecision == other.doublePrecision
                && missing == other.missing
                && hosting == other.hosting;
    }
}
