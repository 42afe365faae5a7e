package twiddle.clap;

import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_PRESET_DISCOVERY_FACTORY_ID;
import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_PRESET_DISCOVERY_FACTORY_ID_COMPAT;
import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_PRESET_DISCOVERY_LOCATION_FILE;
import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_PRESET_DISCOVERY_LOCATION_PLUGIN;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.getLong;
import static twiddle.ffm.NativeMemory.putLong;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.clap.abi.SettingStructs.PresetDiscoveryFactory;
import twiddle.clap.abi.SettingStructs.PresetDiscoveryFiletype;
import twiddle.clap.abi.SettingStructs.PresetDiscoveryIndexer;
import twiddle.clap.abi.SettingStructs.PresetDiscoveryLocation;
import twiddle.clap.abi.SettingStructs.PresetDiscoveryMetadataReceiver;
import twiddle.clap.abi.SettingStructs.PresetDiscoveryProvider;
import twiddle.clap.abi.SettingStructs.PresetDiscoveryProviderDescriptor;
import twiddle.clap.abi.SettingStructs.UniversalPluginId;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.CheckedCounts;
import twiddle.hosting.Teardown;

/** Lists the presets that a library's providers know for one plugin. Main thread. */
final class PresetDiscovery {
    @Limit("Preset files that are looked at for one CLAP plugin; more can be loaded by their paths")
    static final int MAX_FILES = 20_000;

    /** As CLAP's preset-load takes it. {@code location} and {@code key} are empty for none. */
    record Preset(String name, int kind, String location, String key) {}

    private final String pluginId;
    private final Teardown teardown = new Teardown();
    private final List<Preset> found = new ArrayList<>();
    private final Set<String> extensions = new HashSet<>();
    private final List<Preset> locations = new ArrayList<>();
    private Preset examined = new Preset("", CLAP_PRESET_DISCOVERY_LOCATION_PLUGIN, "", "");
    private @Nullable Preset begun;
    private final Set<String> begunFor = new HashSet<>();
    private int filesLeft = MAX_FILES;

    private PresetDiscovery(String pluginId) {
        this.pluginId = pluginId;
    }

    static List<Preset> list(ClapInstance instance) {
        FunctionTable factory = instance.library.otherFactory(CLAP_PRESET_DISCOVERY_FACTORY_ID);
        if (!factory.isThere()) factory = instance.library.otherFactory(CLAP_PRESET_DISCOVERY_FACTORY_ID_COMPAT);
        PresetDiscovery discovery = new PresetDiscovery(instance.info.classId());
        int count = CheckedCounts.checked(
                (int) factory.call(PresetDiscoveryFactory.count, factory.address()), "preset providers", instance.name);
        for (int i = 0; i < count; i++) {
            try {
                discovery.ask(factory, i);
            } finally {
                discovery.teardown.run();
            }
        }
        return List.copyOf(discovery.found);
    }

    private void ask(FunctionTable factory, int index) {
        long descriptor = factory.call(PresetDiscoveryFactory.get_descriptor, factory.address(), index);
        if (descriptor == 0) return;
        extensions.clear();
        locations.clear();
        FunctionTable provider = new FunctionTable(factory.call(
                PresetDiscoveryFactory.create,
                factory.address(),
                indexer(),
                getLong(descriptor + PresetDiscoveryProviderDescriptor.id)));
        teardown.add(() -> provider.call(PresetDiscoveryProvider.destroy, provider.address()));
        if (!provider.ask(PresetDiscoveryProvider.init, provider.address())) return;
        long receiver = receiver();
        for (Preset place :
                List.copyOf(locations).stream().flatMap(this::contents).toList()) {
            examined = place;
            try (ScratchMemory scratch = new ScratchMemory()) {
                provider.call(
                        PresetDiscoveryProvider.get_metadata,
                        provider.address(),
                        place.kind,
                        place.location.isEmpty() ? 0 : scratch.utf8(place.location),
                        receiver);
            }
            finishPreset();
        }
    }

    /** The plugin itself, or each file under a location that is of a declared type. */
    private Stream<Preset> contents(Preset location) {
        if (location.kind != CLAP_PRESET_DISCOVERY_LOCATION_FILE) return Stream.of(location);
        if (!location.location.startsWith("/")) return Stream.empty();
        List<Path> files = new ArrayList<>();
        try {
            Files.walkFileTree(
                    Path.of(location.location),
                    Set.of(FileVisitOption.FOLLOW_LINKS),
                    Integer.MAX_VALUE,
                    new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes about) {
                            if (about.isRegularFile() && isPreset(file) && filesLeft-- > 0) files.add(file);
                            return filesLeft > 0 ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException | InvalidPathException _) {
            // Those found so far count.
        }
        return files.stream()
                .sorted()
                .map(file -> new Preset(
                        String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""),
                        location.kind,
                        file.toString(),
                        ""));
    }

    private boolean isPreset(Path file) {
        return extensions.isEmpty()
                || extensions.stream()
                        .anyMatch(extension ->
                                extension.isEmpty() || file.toString().endsWith("." + extension));
    }

    private long indexer() {
        long indexer = teardown.allocate(PresetDiscoveryIndexer.SIZE);
        HostTables.introduce(indexer, PresetDiscoveryIndexer.name);
        putLong(indexer + PresetDiscoveryIndexer.declare_filetype, Callback.DECLARE_FILETYPE.function());
        putLong(indexer + PresetDiscoveryIndexer.declare_location, Callback.DECLARE_LOCATION.function());
        putLong(indexer + PresetDiscoveryIndexer.declare_soundpack, HostTables.YES);
        putLong(indexer + PresetDiscoveryIndexer.get_extension, HostTables.NO);
        Callback.receive(indexer, this::answer, teardown);
        return indexer;
    }

    private long receiver() {
        long receiver = teardown.allocate(PresetDiscoveryMetadataReceiver.SIZE);
        for (long field = PresetDiscoveryMetadataReceiver.on_error;
                field < PresetDiscoveryMetadataReceiver.SIZE;
                field += Long.BYTES) putLong(receiver + field, HostTables.NO);
        putLong(receiver + PresetDiscoveryMetadataReceiver.begin_preset, Callback.BEGIN_PRESET.function());
        putLong(receiver + PresetDiscoveryMetadataReceiver.add_plugin_id, Callback.ADD_PLUGIN_ID.function());
        Callback.receive(receiver, this::answer, teardown);
        return receiver;
    }

    private long answer(Callback callback, long[] arguments) {
        long first = arguments[0];
        if (callback == Callback.BEGIN_PRESET) {
            finishPreset();
            String name = FunctionTable.text(first).strip();
            begun = new Preset(
                    name.isEmpty() ? examined.name : name,
                    examined.kind,
                    examined.location,
                    FunctionTable.text(arguments[1]));
            return found.size() < CheckedCounts.MAX_ENTRIES ? 1 : 0;
        }
        if (first == 0) return 0;
        switch (callback) {
            case DECLARE_FILETYPE ->
                extensions.add(FunctionTable.text(getLong(first + PresetDiscoveryFiletype.file_extension))
                        .replaceFirst("^\\.", ""));
            case DECLARE_LOCATION ->
                locations.add(new Preset(
                        "",
                        getInt(first + PresetDiscoveryLocation.kind),
                        FunctionTable.text(getLong(first + PresetDiscoveryLocation.location)),
                        ""));
            default -> begunFor.add(FunctionTable.text(getLong(first + UniversalPluginId.id)));
        }
        return 1;
    }

    /** A preset that names no plugin is taken to be for any of the library's. */
    private void finishPreset() {
        if (begun != null && !begun.name.isEmpty() && (begunFor.isEmpty() || begunFor.contains(pluginId)))
            found.add(begun);
        begun = null;
        begunFor.clear();
    }
}
