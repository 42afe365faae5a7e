package twiddle.vst3.audio;

import java.util.Map;
import twiddle.hosting.IntIndex;
import twiddle.processor.Event;

/** Which parameter each MIDI controller moves, and which expression each MPE gesture drives. Immutable. */
public final class MidiMap {
    public static final int CHANNELS = 16;

    private final IntIndex index;
    private final int[] ids;
    private final int[] programSteps;
    private final int[] expressions;

    /**
     * @param parameters IDs by {@link #key}
     * @param programSteps the steps of each channel's program parameter
     * @param expressions the expression type for each physical gesture
     */
    public MidiMap(Map<Integer, Integer> parameters, int[] programSteps, int[] expressions) {
        index = new IntIndex(
                parameters.keySet().stream().mapToInt(Integer::intValue).toArray());
        ids = parameters.values().stream().mapToInt(Integer::intValue).toArray();
        this.programSteps = programSteps;
        this.expressions = expressions;
    }

    /** A controller in one int, a byte each for its kind of event, channel, bank and number. */
    public static int key(int kind, int channel, int bank, int number) {
        return kind << 24 | (channel & 15) << 16 | (bank & 127) << 8 | (number & 255);
    }

    public static int key(Event control) {
        return key(control.kind, control.channel, control.kind == Event.CONTROL ? 0 : control.id, control.number);
    }

    static int kind(int key) {
        return key >> 24;
    }

    static int channel(int key) {
        return key >> 16 & 15;
    }

    static int bank(int key) {
        return key >> 8 & 127;
    }

    static int number(int key) {
        return key & 255;
    }

    /** The assignment's place, or {@link IntIndex#ABSENT}. */
    public int find(int key) {
        return index.find(key);
    }

    public int size() {
        return ids.length;
    }

    public int[] ids() {
        return ids.clone();
    }

    public int id(int place) {
        return ids[place];
    }

    /** A program change counts in programs, however many there are; any other controller spans its parameter. */
    public double value(Event control) {
        int steps = control.kind == Event.CONTROL && control.number == Event.PROGRAM
                ? programSteps[control.channel & 15]
                : 0;
        return steps == 0 ? control.value : Math.rint(control.value * 127) / steps;
    }

    public int expression(int gesture) {
        return expressions[gesture];
    }
}
