package twiddle.clap;

import static twiddle.ffm.NativeMemory.getLong;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.clap.abi.CoreStructs.PluginFactory;
import twiddle.clap.abi.CoreStructs.PluginT;
import twiddle.clap.audio.HostState;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.CheckedCounts;
import twiddle.hosting.Teardown;
import twiddle.mainthread.Callee;
import twiddle.mainthread.PluginThread;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;

/** One {@code clap_plugin} with its host. Every call of the plugin but for a block goes through here. Main thread. */
final class ClapInstance {
    @Limit("Lines of one CLAP plugin's log that are shown; later ones are dropped")
    static final int MAX_LOG_LINES = 32;

    final PluginInfo info;
    final String name;
    final Callee callee;
    final ClapLibrary library;
    final HostState host;
    final FunctionTable plugin;

    /** Answers the editor's request for a size, on any thread. */
    volatile Predicate<PluginEditor.Size> resizer = _ -> false;

    /** What the plugin last said about a preset that it could not load. */
    volatile String presetError = "";

    private final Teardown teardown = new Teardown();
    private final ClapLoop loop = new ClapLoop(this);
    private final Map<String, FunctionTable> extensions = new HashMap<>();
    private final Set<String> logged = new HashSet<>();
    private final AtomicInteger callsUnderWay = new AtomicInteger();
    private @Nullable Thread mainThread;

    ClapInstance(PluginInfo info, Path file, Callee callee) {
        this.info = info;
        this.callee = callee;
        name = info.name();
        try (ScratchMemory scratch = new ScratchMemory()) {
            library = ClapLibrary.acquire(Path.of(info.path()), file);
            teardown.add(library::release);
            host = new HostState(HostTables.EXTENSIONS, teardown);
            HostTables.fill(host.address);
            teardown.add(loop::clear);
            teardown.add(this::showLog);
            Callback.receive(host.address, this::answer, teardown);
            becomeMainThread();
            plugin = new FunctionTable(library.factory.call(
                    PluginFactory.create_plugin,
                    library.factory.address(),
                    host.address,
                    scratch.utf8(info.classId())));
            if (!plugin.isThere()) throw new TwiddleException(name + " could not be created.");
            teardown.add(() -> call(plugin, PluginT.destroy));
            if (getLong(plugin.address() + PluginT.process) == 0
                    || getLong(plugin.address() + PluginT.start_processing) == 0)
                throw new TwiddleException(name + " could not be created: it processes no audio.");
            if (!ask(plugin, PluginT.init))
                throw new TwiddleException(name + " could not be created: its init failed.");
            host.serve(plugin.address());
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    private void becomeMainThread() {
        if (Thread.currentThread().equals(mainThread)) return;
        mainThread = Thread.currentThread();
        host.becomeMainThread();
    }

    FunctionTable extension(String id) {
        FunctionTable known = extensions.get(id);
        if (known != null) return known;
        try (ScratchMemory scratch = new ScratchMemory()) {
            FunctionTable found = new FunctionTable(call(plugin, PluginT.get_extension, scratch.utf8(id)));
            extensions.put(id, found);
            return found;
        }
    }

    /** The plugin itself is the first argument. */
    long callWith(FunctionTable table, long field, double real, long... rest) {
        becomeMainThread();
        callsUnderWay.incrementAndGet();
        try {
            return table.callWith(field, real, plugin.address(), rest);
        } finally {
            callsUnderWay.decrementAndGet();
        }
    }

    long call(FunctionTable table, long field, long... rest) {
        return callWith(table, field, 0, rest);
    }

    boolean ask(FunctionTable table, long field, long... rest) {
        return askWith(table, field, 0, rest);
    }

    boolean askWith(FunctionTable table, long field, double real, long... rest) {
        return (byte) callWith(table, field, real, rest) != 0;
    }

    int count(FunctionTable table, long field, String things, long... rest) {
        return CheckedCounts.checked((int) call(table, field, rest), things, name);
    }

    /** For a timer or a file descriptor, from which the plugin may show a dialog. */
    void callHandler(FunctionTable table, long field, long... rest) {
        PluginThread.runHandler(() -> call(table, field, rest));
    }

    /** Whether the plugin's own code is running, further down this stack or in a dialog. */
    boolean isBusy() {
        return callsUnderWay.get() > 0;
    }

    /** The text is the plugin's, which must not steer a terminal. */
    void showLog() {
        host.drainLog(line -> sayOnce(name + " says: " + line));
    }

    void sayOnce(String text) {
        if (logged.size() < MAX_LOG_LINES && logged.add(text))
            Notices.say(text.replaceAll("\\p{Cc}", " ").strip());
    }

    void close() {
        teardown.run();
    }

    private long answer(Callback callback, long[] arguments) {
        int first = (int) arguments[0];
        int second = (int) arguments[1];
        if (callback == Callback.PRESET_ERROR) presetError = FunctionTable.text(arguments[4]);
        boolean done = switch (callback) {
            case REGISTER_TIMER -> loop.addTimer(Integer.toUnsignedLong(first), arguments[1]);
            case UNREGISTER_TIMER -> loop.removeTimer(first);
            case REGISTER_FD, MODIFY_FD -> loop.watch(first, second);
            case UNREGISTER_FD -> loop.unwatch(first);
            case REQUEST_RESIZE -> resizer.test(new PluginEditor.Size(first, second));
            default -> false;
        };
        return done ? 1 : 0;
    }
}
