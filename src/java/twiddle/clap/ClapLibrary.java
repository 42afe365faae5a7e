package twiddle.clap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static twiddle.clap.abi.CoreStructs.Core.CLAP_PLUGIN_FACTORY_ID;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.getLong;
import static twiddle.ffm.NativeMemory.putBytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;
import twiddle.clap.abi.CoreStructs.PluginDescriptor;
import twiddle.clap.abi.CoreStructs.PluginEntry;
import twiddle.clap.abi.CoreStructs.PluginFactory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.CheckedCounts;
import twiddle.hosting.LibraryFiles;
import twiddle.hosting.Teardown;
import twiddle.mainthread.PluginLibrary;
import twiddle.mainthread.ProcessState;
import twiddle.processor.PluginInfo;

/** A loaded library and its factory, shared by all its instances and unloaded after the last. Main thread. */
final class ClapLibrary {
    private static final Map<Path, ClapLibrary> loaded = new ConcurrentHashMap<>();

    final Path file;
    final FunctionTable factory;

    /** The sample rate of the latest live activation, or 0. Dexed keeps one set of tables for all its instances. */
    double liveRate;

    private final Teardown teardown = new Teardown();
    private final FunctionTable entry;
    private int users;

    private ClapLibrary(Path bundle, Path file) {
        this.file = file;
        try (ScratchMemory scratch = new ScratchMemory()) {
            PluginLibrary code = PluginLibrary.open(bundle, file);
            ProcessState.addOpenLibraries(1);
            teardown.add(() -> ProcessState.addOpenLibraries(-1));
            teardown.add(() -> code.close(_ -> {}));
            ProcessState.restore();
            entry = new FunctionTable(code.symbol("clap_entry"));
            if (!entry.isThere())
                throw new TwiddleException(bundle + " is not a CLAP plugin: its library has no clap_entry.");
            int major = getInt(entry.address() + PluginEntry.clap_version);
            if (major != 1)
                throw new TwiddleException(
                        bundle + " is built for version " + major + " of CLAP, and twiddle hosts version 1.");
            // Some plugins keep the pointer.
            byte[] path = bundle.toString().getBytes(UTF_8);
            long kept = teardown.allocate(path.length + 1L);
            putBytes(kept, path);
            if (!entry.ask(PluginEntry.init, kept))
                throw new TwiddleException(bundle + " refused to start: its init failed.");
            teardown.add(() -> entry.call(PluginEntry.deinit, 0));
            factory = new FunctionTable(entry.call(PluginEntry.get_factory, scratch.utf8(CLAP_PLUGIN_FACTORY_ID)));
            if (!factory.isThere())
                throw new TwiddleException(bundle + " refused to start: it gave no plugin factory.");
            ProcessState.restore();
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    /** Any thread: the bundle's real path, if it is a library that this machine can run. */
    static Path locate(Path bundle) {
        try {
            LibraryFiles.requireExists(bundle);
            if (Files.isDirectory(bundle.resolve("Contents/MacOS"))) throw LibraryFiles.foreign(bundle, "macOS");
            LibraryFiles.requireLoadable(bundle, bundle, "CLAP");
            return bundle.toRealPath();
        } catch (IOException e) {
            throw FileErrors.of("read", bundle, e);
        }
    }

    static ClapLibrary acquire(Path bundle, Path file) {
        ClapLibrary library = loaded.get(file);
        if (library == null) {
            library = new ClapLibrary(bundle, file);
            loaded.put(file, library);
        }
        library.users++;
        return library;
    }

    void release() {
        if (--users > 0) return;
        loaded.remove(file);
        teardown.run();
    }

    boolean hasOtherUsers() {
        return users > 1;
    }

    FunctionTable otherFactory(String id) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            return new FunctionTable(entry.call(PluginEntry.get_factory, scratch.utf8(id)));
        }
    }

    List<PluginInfo> plugins(Path bundle) {
        int count = CheckedCounts.checked(
                (int) factory.call(PluginFactory.get_plugin_count, factory.address()), "plugins", bundle.toString());
        return IntStream.range(0, count)
                .mapToLong(i -> factory.call(PluginFactory.get_plugin_descriptor, factory.address(), i))
                .filter(descriptor -> descriptor != 0
                        && !field(descriptor, PluginDescriptor.id).isEmpty())
                .mapToObj(descriptor -> describe(descriptor, bundle))
                .toList();
    }

    private static PluginInfo describe(long descriptor, Path bundle) {
        List<String> features = new ArrayList<>();
        for (long at = getLong(descriptor + PluginDescriptor.features); at != 0 && getLong(at) != 0; at += Long.BYTES)
            features.add(field(at, 0));
        String id = field(descriptor, PluginDescriptor.id);
        String name = field(descriptor, PluginDescriptor.name).strip();
        return new PluginInfo(
                ClapFormat.NAME,
                name.isEmpty() ? id : name,
                field(descriptor, PluginDescriptor.vendor).strip(),
                field(descriptor, PluginDescriptor.version).strip(),
                String.join("|", features),
                bundle.toString(),
                id,
                features.contains("instrument"));
    }

    private static String field(long struct, long offset) {
        return FunctionTable.text(getLong(struct + offset));
    }
}
