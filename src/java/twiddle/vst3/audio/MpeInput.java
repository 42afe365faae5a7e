package twiddle.vst3.audio;

import static twiddle.vst3.abi.Articulations.NoteExpressionTypeIDs.kInvalidTypeID;
import static twiddle.vst3.abi.Articulations.NoteExpressionTypeIDs.kTuningTypeID;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUIPressure;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUITypeCount;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUIXMovement;
import static twiddle.vst3.abi.Articulations.PhysicalUITypeIDs.kPUIYMovement;

import java.util.Arrays;
import twiddle.processor.Event;

/** Turns bend, CC 74 and aftertouch on an MPE member channel into expression of that channel's notes. Audio thread. */
final class MpeInput {
    private static final int TIMBRE = 74;

    /** MPE's default bend of 48 semitones each way, on VST3's tuning scale of 240 in all. */
    private static final double BEND_SPAN = 48.0 / 240;

    private final MpeZone zone;
    private final EventInput events;

    /** Each channel's last gestures, NaN before the first. Controllers send a note's starting values ahead of it. */
    private final double[] latest = new double[MidiMap.CHANNELS * kPUITypeCount];

    MpeInput(MpeZone zone, EventInput events) {
        this.zone = zone;
        this.events = events;
        Arrays.fill(latest, Double.NaN);
    }

    /** Tells whether the controller was taken as a gesture. */
    boolean control(Event control, MidiMap map) {
        int gesture = gesture(control.number);
        int channel = control.channel & 15;
        if (gesture < 0 || !zone.translates(channel) || map.expression(gesture) == kInvalidTypeID) return false;
        latest[channel * kPUITypeCount + gesture] = control.value;
        for (int voice = 0; voice < events.voices.size(); voice++) {
            if (events.voices.channel(voice) == channel)
                send(events.voices.id(voice), gesture, control.value, map, control.live);
        }
        return true;
    }

    void started(Event note, int noteId, MidiMap map) {
        if (!zone.translates(note.channel)) return;
        for (int gesture = 0; gesture < kPUITypeCount; gesture++) {
            double value = latest[note.channel * kPUITypeCount + gesture];
            if (!Double.isNaN(value)) send(noteId, gesture, value, map, note.live);
        }
    }

    private void send(int noteId, int gesture, double value, MidiMap map, boolean live) {
        int type = map.expression(gesture);
        boolean pitch = gesture == kPUIXMovement && type == kTuningTypeID;
        if (type != kInvalidTypeID)
            events.expression(noteId, type, pitch ? 0.5 + (value * 16383 - 8192) / 8192 * BEND_SPAN : value, live);
    }

    private static int gesture(int controller) {
        return switch (controller) {
            case Event.BEND -> kPUIXMovement;
            case TIMBRE -> kPUIYMovement;
            case Event.AFTERTOUCH -> kPUIPressure;
            default -> -1;
        };
    }
}
