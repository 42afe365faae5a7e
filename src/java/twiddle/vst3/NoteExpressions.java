package twiddle.vst3;

import static twiddle.vst3.abi.Articulations.NoteExpressionTypeIDs.kInvalidTypeID;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUITypeCount;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.ValueTable;
import twiddle.processor.Expressions;
import twiddle.vst3.abi.Articulations.INoteExpressionController;
import twiddle.vst3.abi.Articulations.NoteExpressionTypeInfo;
import twiddle.vst3.abi.Articulations.NoteExpressionValueDescription;
import twiddle.vst3.audio.MidiMap;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.PluginTexts;
import twiddle.vst3.module.PluginInstance;

/** The note expressions of a plugin's first event bus and channel, asked for afresh each time. */
record NoteExpressions(Vst3Plugin plugin) implements Expressions {
    private static final List<Key> GESTURES = List.of(new Key("x"), new Key("y"), new Key("pressure"));

    static @Nullable Expressions of(Vst3Plugin plugin, PluginInstance instance) {
        ComPointer<INoteExpressionController> controller = instance.extension(INoteExpressionController.class);
        return controller != null && count(instance, controller) > 0 ? new NoteExpressions(plugin) : null;
    }

    @Override
    public List<Type> types() {
        return plugin.call(hosted -> {
            ComPointer<INoteExpressionController> controller = hosted.instance.require(INoteExpressionController.class);
            List<Type> types = new ArrayList<>();
            Set<Key> keys = new HashSet<>();
            try (ScratchMemory scratch = new ScratchMemory()) {
                for (int i = 0, count = count(hosted.instance, controller); i < count; i++) {
                    long info = scratch.bytes(NoteExpressionTypeInfo.SIZE);
                    if (controller.ok(INoteExpressionController.getNoteExpressionInfo, 0, 0, i, info))
                        types.add(decode(info, keys));
                }
            }
            return List.copyOf(types);
        });
    }

    @Override
    public String text(int type, double value) {
        return plugin.call(hosted -> PluginTexts.written(out -> hosted.instance
                .require(INoteExpressionController.class)
                .callWith(
                        INoteExpressionController.getNoteExpressionStringByValue,
                        ValueTable.unit(value),
                        0,
                        0,
                        type,
                        out)));
    }

    @Override
    public OptionalDouble parse(int type, String text) {
        return plugin.call(hosted -> PluginTexts.parsed(
                text,
                (in, out) -> hosted.instance
                        .require(INoteExpressionController.class)
                        .call(INoteExpressionController.getNoteExpressionValueByString, 0, 0, type, in, out)));
    }

    @Override
    public Map<Key, Integer> physical() {
        MidiMap map = plugin.exchange.midi;
        Map<Key, Integer> physical = new LinkedHashMap<>();
        for (int gesture = 0; gesture < kPUITypeCount; gesture++) {
            if (map.expression(gesture) != kInvalidTypeID) physical.put(GESTURES.get(gesture), map.expression(gesture));
        }
        return physical;
    }

    private static int count(PluginInstance instance, ComPointer<INoteExpressionController> controller) {
        return instance.count(
                controller.call(INoteExpressionController.getNoteExpressionCount, 0, 0), "note expressions");
    }

    private static Type decode(long info, Set<Key> keys) {
        String title = NativeMemory.getLabel(info + NoteExpressionTypeInfo.title);
        long range = info + NoteExpressionTypeInfo.valueDesc;
        return new Type(
                NativeMemory.getInt(info + NoteExpressionTypeInfo.typeId),
                PluginTexts.distinctKey(title, "expression", keys),
                title,
                NativeMemory.getLabel(info + NoteExpressionTypeInfo.units),
                NativeMemory.getDouble(range + NoteExpressionValueDescription.defaultValue),
                NativeMemory.getDouble(range + NoteExpressionValueDescription.minimum),
                NativeMemory.getDouble(range + NoteExpressionValueDescription.maximum),
                NativeMemory.getInt(range + NoteExpressionValueDescription.stepCount));
    }
}
