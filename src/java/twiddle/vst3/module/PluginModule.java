package twiddle.vst3.module;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.mainthread.Callee;
import twiddle.mainthread.NativeCalls;
import twiddle.mainthread.ProcessState;
import twiddle.vst3.abi.Factories.IPluginFactory;
import twiddle.vst3.abi.Factories.IPluginFactory3;
import twiddle.vst3.abi.Method;
import twiddle.vst3.audio.MpeZone;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.InterfaceIds;
import twiddle.vst3.com.Teardown;

/** A loaded library and its factory, shared by all its instances and unloaded after the last. Main thread. */
public final class PluginModule {
    private static final long DLOPEN = NativeCalls.libc("dlopen");
    private static final long DLSYM = NativeCalls.libc("dlsym");
    private static final long DLERROR = NativeCalls.libc("dlerror");
    private static final long DLCLOSE = NativeCalls.libc("dlclose");

    /** Resolving every symbol at once turns a crash in the middle of a piece into an error at loading. */
    private static final int RTLD_NOW = 2;

    private static final int RTLD_NOLOAD = 4;

    private static final Map<Path, PluginModule> loaded = new ConcurrentHashMap<>();

    public final RunLoopGroup editorLoops = new RunLoopGroup();
    final RunLoopGroup instanceLoops = new RunLoopGroup();

    /**
     * The sample rate of the latest live activation, or 0. Dexed keeps one set of tables for all its instances, so one that
     * is activated at another rate puts the playing ones out of tune.
     */
    public double liveRate;

    private final Teardown teardown = new Teardown();
    private final Path library;
    private final ComPointer<IPluginFactory> factory;
    private int users;

    private PluginModule(Path bundle, Path library) {
        this.library = library;
        try {
            RunLoop runLoop = new RunLoop(new Callee(bundle.toString(), library));
            HostContext context = teardown.own(new HostContext(runLoop, instanceLoops, new MpeZone()));
            long handle = open(bundle, library);
            ProcessState.restore();
            teardown.add(() -> {
                NativeCalls.call(DLCLOSE, handle);
                // DPF keeps a reference to the factory's context, which a sweep would lose at every point.
                if (!isLoaded(library)) context.forgetHolders();
            });
            Runnable clearLoops = () -> {
                runLoop.clear();
                editorLoops.clear();
                instanceLoops.clear();
            };
            teardown.add(clearLoops);
            factory = enter(bundle, handle);
            ProcessState.restore();
            ComPointer<IPluginFactory3> third = teardown.query(factory, IPluginFactory3.class);
            if (third != null) third.call(IPluginFactory3.setHostContext, context.address());
            teardown.add(clearLoops);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    public static PluginModule acquire(Path bundle, Path library) {
        PluginModule module = loaded.get(library);
        if (module == null) {
            module = new PluginModule(bundle, library);
            loaded.put(library, module);
            ProcessState.setOpenLibraries(loaded.size());
        }
        module.users++;
        return module;
    }

    public void release() {
        if (--users > 0) return;
        loaded.remove(library);
        teardown.run();
        ProcessState.setOpenLibraries(loaded.size());
    }

    public boolean hasOtherUsers() {
        return users > 1;
    }

    public ComPointer<IPluginFactory> factory() {
        return factory;
    }

    <M extends Method> @Nullable ComPointer<M> create(byte[] classId, Class<M> type) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long out = scratch.bytes(Long.BYTES);
            boolean ok = factory.ok(IPluginFactory.createInstance, scratch.copy(classId), InterfaceIds.of(type), out);
            return ok ? ComPointer.orNull(NativeMemory.getLong(out)) : null;
        }
    }

    private ComPointer<IPluginFactory> enter(Path bundle, long handle) {
        long getFactory = symbol(handle, "GetPluginFactory");
        if (getFactory == 0)
            throw new TwiddleException(bundle + " is not a VST3 plugin: its library has no GetPluginFactory.");
        long entry = symbol(handle, "ModuleEntry");
        if (entry != 0 && (byte) NativeCalls.call(entry, handle) == 0) {
            throw new TwiddleException(bundle + " refused to start: its ModuleEntry failed.");
        }
        long exit = symbol(handle, "ModuleExit");
        if (exit != 0) teardown.add(() -> NativeCalls.call(exit, 0));
        ComPointer<IPluginFactory> made = ComPointer.orNull(NativeCalls.call(getFactory, 0));
        if (made == null) throw new TwiddleException(bundle + " refused to start: it gave no plugin factory.");
        teardown.add(made::release);
        return made;
    }

    private static long open(Path bundle, Path library) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long handle = NativeCalls.call(DLOPEN, scratch.utf8(library.toString()), RTLD_NOW);
            if (handle != 0) return handle;
            long error = NativeCalls.call(DLERROR, 0);
            String reason = error == 0 ? "the system gave no reason" : NativeMemory.getUtf8(error, Integer.MAX_VALUE);
            int end = reason.indexOf(": cannot open shared object file");
            if (end > 0 && !reason.startsWith(library.toString())) {
                throw new TwiddleException(bundle + " needs the shared library " + reason.substring(0, end)
                        + ", which is missing. Install the package that has it.");
            }
            throw new TwiddleException("Cannot load " + bundle + ": " + reason.replace(library + ": ", "") + ".");
        }
    }

    private static boolean isLoaded(Path library) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long handle = NativeCalls.call(DLOPEN, scratch.utf8(library.toString()), RTLD_NOW | RTLD_NOLOAD);
            if (handle != 0) NativeCalls.call(DLCLOSE, handle);
            return handle != 0;
        }
    }

    private static long symbol(long handle, String name) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            return NativeCalls.call(DLSYM, handle, scratch.utf8(name));
        }
    }
}
