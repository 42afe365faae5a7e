package twiddle.rack;

import java.util.Optional;
import twiddle.base.TwiddleException;
import twiddle.builtin.BuiltIns;
import twiddle.catalog.Catalog;
import twiddle.catalog.Formats;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.isolation.IsolatedPlugin;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.jvm.ProcessorType;
import twiddle.processor.jvm.ProcessorTypes;
import twiddle.set.Hosting;
import twiddle.set.PluginSpec;

/** Finds the plugin that a user means, and loads it. */
public final class PluginSpecs {
    private PluginSpecs() {}

    /** From a name, a path or a JVM processor, with the options :class, :format, :precision and :isolated?. */
    public static PluginSpec find(Object what, Options options) {
        boolean doublePrecision = PluginSpec.isDouble(options);
        String format = options.find("format")
                .filter(given -> !given.equals(new Key(PluginInfo.JVM)))
                .map(Formats::checkedName)
                .orElse(null);
        Optional<ProcessorType> type = what instanceof ProcessorType given
                ? Optional.of(given)
                : processor(Plain.string(what, "A plugin's name or path")).filter(_ -> format == null);
        boolean isolated = options.flag("isolated?", false);
        if (type.isPresent() && isolated) {
            throw new TwiddleException(type.get().name()
                    + " is a JVM processor, which cannot be isolated. If it throws or hangs, it is bypassed.");
        }
        if (type.isPresent()) return of(type.get());
        String className = options.string("class").orElse(null);
        PluginInfo info = Catalog.shared().find((String) what, className, format);
        Hosting chosen = isolated ? Hosting.ISOLATED : Hosting.IN_PROCESS;
        return new PluginSpec(info, null, doublePrecision, false)
                .hosted(options.has("isolated?") ? chosen : DefaultHosting.of(info));
    }

    /** A plugin that a saved set names: at its old path if it is still there, else wherever its name is found. */
    public static PluginSpec findStored(PluginSpec stored) {
        PluginInfo info = stored.info();
        Optional<ProcessorType> type = info.isJvmProcessor() ? processor(info.name()) : Optional.empty();
        if (type.isPresent()) return of(type.get());
        String classId = info.isJvmProcessor() ? null : info.classId();
        PluginInfo found = LoadedSet.ifThere(() -> Catalog.shared().find(info.path(), classId))
                .orElseGet(() ->
                        Catalog.shared().find(info.name(), classId, info.isJvmProcessor() ? null : info.format()));
        return new PluginSpec(found, null, stored.doublePrecision(), false)
                .hosted(stored.hosting() == Hosting.ISOLATED ? Hosting.ISOLATED : DefaultHosting.of(found));
    }

    /** A user's own definition comes before a built-in one. */
    private static Optional<ProcessorType> processor(String name) {
        return ProcessorTypes.find(name).or(() -> BuiltIns.find(name));
    }

    public static PluginSpec of(ProcessorType type) {
        return new PluginSpec(type.describe(), type, false, false);
    }

    static Plugin load(PluginSpec spec) {
        ProcessorType type = spec.type();
        if (type != null) return type.create();
        return spec.hosting().isIsolated()
                ? IsolatedPlugin.load(Catalog.shared().findAgain(spec.info()))
                : Catalog.shared().load(spec.info());
    }
}
