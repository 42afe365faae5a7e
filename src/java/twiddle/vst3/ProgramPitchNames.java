package twiddle.vst3;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.processor.PitchNames;
import twiddle.vst3.abi.Controllers.IUnitInfo;
import twiddle.vst3.abi.Controllers.UnitInfo;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.PluginTexts;
import twiddle.vst3.module.PluginInstance;

/** The names that the chosen programs give to keys, asked for afresh each time. */
record ProgramPitchNames(Vst3Plugin plugin) implements PitchNames {
    private static final int PITCHES = 128;

    static @Nullable PitchNames of(Vst3Plugin plugin, PluginInstance instance) {
        return read(plugin, instance).isEmpty() ? null : new ProgramPitchNames(plugin);
    }

    @Override
    public Map<Integer, String> names() {
        return plugin.call(hosted -> read(plugin, hosted.instance));
    }

    private static Map<Integer, String> read(Vst3Plugin plugin, PluginInstance instance) {
        Map<Integer, String> names = new TreeMap<>();
        ComPointer<IUnitInfo> info = instance.extension(IUnitInfo.class);
        if (info == null) return names;
        try (ScratchMemory scratch = new ScratchMemory()) {
            long unit = scratch.bytes(UnitInfo.SIZE);
            for (int i = 0, count = instance.count(info.call(IUnitInfo.getUnitCount), "units"); i < count; i++) {
                if (!info.ok(IUnitInfo.getUnitInfo, i, unit)) continue;
                int list = NativeMemory.getInt(unit + UnitInfo.programListId);
                if (list < 0) continue;
                int program = new UnitTree(plugin)
                        .chosenProgram(NativeMemory.getInt(unit + UnitInfo.id))
                        .orElse(0);
                if (!info.ok(IUnitInfo.hasProgramPitchNames, list, program)) continue;
                for (int pitch = 0; pitch < PITCHES; pitch++) {
                    int key = pitch;
                    String name = PluginTexts.written(
                            out -> info.call(IUnitInfo.getProgramPitchName, list, program, key, out));
                    if (!name.isBlank()) names.putIfAbsent(pitch, name);
                }
            }
        }
        return names;
    }
}
