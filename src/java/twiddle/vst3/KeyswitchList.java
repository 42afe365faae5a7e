package twiddle.vst3;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.processor.Keyswitches;
import twiddle.vst3.abi.Articulations.IKeyswitchController;
import twiddle.vst3.abi.Articulations.KeyswitchInfo;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.PluginTexts;
import twiddle.vst3.module.PluginInstance;

/** The keyswitches of a plugin's first event bus and channel, asked for afresh each time. */
record KeyswitchList(Vst3Plugin plugin) implements Keyswitches {
    static @Nullable Keyswitches of(Vst3Plugin plugin, PluginInstance instance) {
        return read(instance).isEmpty() ? null : new KeyswitchList(plugin);
    }

    @Override
    public List<Switch> switches() {
        return plugin.call(hosted -> read(hosted.instance));
    }

    private static List<Switch> read(PluginInstance instance) {
        ComPointer<IKeyswitchController> controller = instance.extension(IKeyswitchController.class);
        if (controller == null) return List.of();
        List<Switch> switches = new ArrayList<>();
        Set<Key> keys = new HashSet<>();
        int count = instance.count(controller.call(IKeyswitchController.getKeyswitchCount, 0, 0), "keyswitches");
        try (ScratchMemory scratch = new ScratchMemory()) {
            for (int i = 0; i < count; i++) {
                long info = scratch.bytes(KeyswitchInfo.SIZE);
                if (!controller.ok(IKeyswitchController.getKeyswitchInfo, 0, 0, i, info)) continue;
                String title = NativeMemory.getLabel(info + KeyswitchInfo.title);
                switches.add(new Switch(
                        PluginTexts.distinctKey(title, "keyswitch", keys),
                        title,
                        NativeMemory.getInt(info + KeyswitchInfo.keyswitchMin),
                        NativeMemory.getInt(info + KeyswitchInfo.keyswitchMax)));
            }
        }
        return List.copyOf(switches);
    }
}
