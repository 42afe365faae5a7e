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
import twiddle.mainthread.PluginLibrary;
import twiddle.mainthread.ProcessState;
import twiddle.vst3.abi.Factories.IPluginFactory;
import twiddle.vst3.abi.Factories.IPluginFactory3;
import twiddle.vst3.abi.Method;
import twiddle.vst3.audio.MpeZone;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.ComTeardown;
import twiddle.vst3.com.InterfaceIds;

/** A loaded library and its factory, shared by all its instances and unloaded after the last. Main thread. */
public final class PluginModule {
    private static final Map<Path, PluginModule> loaded = new ConcurrentHashMap<>();

    public final RunLoopGroup editorLoops = new RunLoopGroup();
    final RunLoopGroup instanceLoops = new RunLoopGroup();

    /**
     * The sample rate of the latest live activation, or 0. Dexed keeps one set of tables for all its instances, so one that
     * is activated at another rate puts the playing ones out of tune.
     */
    public double liveRate;

    private final ComTeardown teardown = new ComTeardown();
    private final Path library;
    private final ComPointer<IPluginFactory> factory;
    private int users;

    private PluginModule(Path bundle, Path library) {
        this.library = library;
        try {
            RunLoop runLoop = new RunLoop(new Callee(bundle.toString(), library));
            PluginLibrary code = PluginLibrary.open(bundle, library);
            ProcessState.restore();
            HostContext context = new HostContext(runLoop, instanceLoops, new MpeZone());
            teardown.add(() -> code.close(cleared -> {
                // DPF keeps a reference to the factory's context, which a sweep would lose at every point.
                if (cleared) context.forgetHolders();
                context.release();
            }));
            Runnable clearLoops = () -> {
                runLoop.clear();
                editorLoops.clear();
                instanceLoops.clear();
            };
            teardown.add(clearLoops);
            factory = enter(bundle, code);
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
            ProcessState.addOpenLibraries(1);
        }
        module.users++;
        return module;
    }

    public void release() {
        if (--users > 0) return;
        loaded.remove(library);
        teardown.run();
        ProcessState.addOpenLibraries(-1);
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

    private ComPointer<IPluginFactory> enter(Path bundle, PluginLibrary code) {
        long getFactory = code.symbol("GetPluginFactory");
        if (getFactory == 0)
            throw new TwiddleException(bundle + " is not a VST3 plugin: its library has no GetPluginFactory.");
        long entry = code.symbol("ModuleEntry");
        if (entry != 0 && (byte) NativeCalls.call(entry, code.handle) == 0) {
            throw new TwiddleException(bundle + " refused to start: its ModuleEntry failed.");
        }
        long exit = code.symbol("ModuleExit");
        if (exit != 0) teardown.add(() -> NativeCalls.call(exit, 0));
        ComPointer<IPluginFactory> made = ComPointer.orNull(NativeCalls.call(getFactory, 0));
        if (made == null) throw new TwiddleException(bundle + " refused to start: it gave no plugin factory.");
        teardown.add(made::release);
        return made;
    }
}
