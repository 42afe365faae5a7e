package twiddle.vst3;

import static twiddle.vst3.abi.Articulations.NoteExpressionTypeIDs.kInvalidTypeID;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUITypeCount;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.hosting.IntIndex;
import twiddle.processor.Event;
import twiddle.processor.MidiControls;
import twiddle.processor.Mpe;
import twiddle.vst3.audio.MidiLearning;
import twiddle.vst3.audio.MidiMap;
import twiddle.vst3.audio.ThreadExchange;
import twiddle.vst3.module.PluginInstance;

/** What a plugin's MIDI assignments make possible. */
final class MidiFeatures {
    private record Assigned(ThreadExchange exchange, boolean learns) implements MidiControls {
        @Override
        public OptionalInt parameter(Event control) {
            MidiMap map = exchange.midi;
            int place = map.find(MidiMap.key(control));
            return place == IntIndex.ABSENT ? OptionalInt.empty() : OptionalInt.of(map.id(place));
        }
    }

    private MidiFeatures() {}

    static @Nullable MidiControls controls(ThreadExchange exchange, PluginInstance instance) {
        boolean learns = MidiLearning.isSupported(instance);
        return learns || exchange.midi.size() > 0 ? new Assigned(exchange, learns) : null;
    }

    /** A plugin follows MPE through a physical mapping, or by itself if it can tell one channel's bend from another's. */
    static @Nullable Mpe mpe(ThreadExchange exchange) {
        MidiMap map = exchange.midi;
        boolean mapped =
                IntStream.range(0, kPUITypeCount).anyMatch(gesture -> map.expression(gesture) != kInvalidTypeID);
        int first = map.find(MidiMap.key(Event.CONTROL, 1, 0, Event.BEND));
        int second = map.find(MidiMap.key(Event.CONTROL, 2, 0, Event.BEND));
        boolean perChannel = first != IntIndex.ABSENT && second != IntIndex.ABSENT && map.id(first) != map.id(second);
        return mapped || perChannel ? exchange.zone::enable : null;
    }
}
