package twiddle.clap;

import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_EXT_PRESET_LOAD;
import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_EXT_PRESET_LOAD_COMPAT;
import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_PRESET_DISCOVERY_LOCATION_FILE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.clap.abi.SettingStructs.PluginPresetLoad;
import twiddle.ffm.ScratchMemory;
import twiddle.processor.OwnPresetFiles;
import twiddle.processor.Units;

/** A plugin's own presets, which are the programs of its root unit, and the modules of its parameters as further units. */
final class ClapPresets implements Units, OwnPresetFiles {
    private static final int ROOT = 0;
    private static final int NO_PARENT = -1;

    private final ClapPlugin plugin;
    private @Nullable List<PresetDiscovery.Preset> presets;
    private volatile OptionalInt chosen = OptionalInt.empty();

    ClapPresets(ClapPlugin plugin) {
        this.plugin = plugin;
    }

    /** Main thread. */
    FunctionTable loader() {
        FunctionTable loader = plugin.instance.extension(CLAP_EXT_PRESET_LOAD);
        return loader.isThere() ? loader : plugin.instance.extension(CLAP_EXT_PRESET_LOAD_COMPAT);
    }

    private List<PresetDiscovery.Preset> presets() {
        if (presets == null) presets = loader().isThere() ? PresetDiscovery.list(plugin.instance) : List.of();
        return presets;
    }

    @Override
    public List<Unit> units() {
        return plugin.call(() -> {
            List<Unit> units = new ArrayList<>();
            units.add(new Unit(
                    ROOT,
                    NO_PARENT,
                    "Root",
                    presets().stream().map(PresetDiscovery.Preset::name).toList()));
            for (String module : plugin.controls.modules()) units.add(new Unit(units.size(), ROOT, module, List.of()));
            return List.copyOf(units);
        });
    }

    @Override
    public void select(int unitId, int program) {
        List<PresetDiscovery.Preset> all = plugin.call(this::presets);
        if (unitId != ROOT || program < 0 || program >= all.size())
            throw new TwiddleException(
                    plugin.info().name() + " has no program " + program + " in unit " + unitId + ".");
        load(all.get(program));
        chosen = OptionalInt.of(program);
    }

    @Override
    public OptionalInt selected(int unitId) {
        return unitId == ROOT ? chosen : OptionalInt.empty();
    }

    @Override
    public void load(String file) {
        load(new PresetDiscovery.Preset(file, CLAP_PRESET_DISCOVERY_LOCATION_FILE, file, ""));
        chosen = OptionalInt.empty();
    }

    private void load(PresetDiscovery.Preset preset) {
        ClapInstance instance = plugin.instance;
        plugin.replaceSettings(
                () -> {
                    instance.presetError = "";
                    try (ScratchMemory scratch = new ScratchMemory()) {
                        if (instance.ask(
                                loader(),
                                PluginPresetLoad.from_location,
                                preset.kind(),
                                preset.location().isEmpty() ? 0 : scratch.utf8(preset.location()),
                                preset.key().isEmpty() ? 0 : scratch.utf8(preset.key()))) return;
                    }
                    String reason =
                            instance.presetError.replaceAll("\\p{Cc}", " ").strip();
                    throw new TwiddleException(instance.name + " could not load the preset " + preset.name()
                            + (reason.isEmpty() ? "." : ". It says: " + reason));
                },
                Map.of());
    }
}
