package twiddle.vst3.audio;

import static twiddle.vst3.abi.MidiInterfaces.ControllerNumbers.kCountCtrlNumber;

import java.util.function.IntConsumer;
import twiddle.base.Limit;
import twiddle.processor.Event;
import twiddle.vst3.MidiAssignments;
import twiddle.vst3.abi.MidiInterfaces.IMidiLearn;
import twiddle.vst3.abi.MidiInterfaces.IMidiLearn2;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.module.PluginInstance;

/** Carries live controllers from the audio thread to a controller that learns them. */
public final class MidiLearning {
    @Limit("Live controller moves waiting for a plugin that learns them; it does not learn from more")
    public static final int CAPACITY = 256;

    private final int[] keys = new int[CAPACITY];
    private volatile int written;
    private volatile int read;

    /** Audio thread. */
    public void heard(int key) {
        int at = written;
        if (at - read == CAPACITY) return;
        keys[at & (CAPACITY - 1)] = key;
        written = at + 1;
    }

    /** Main thread. */
    public static boolean isSupported(PluginInstance instance) {
        return instance.extension(IMidiLearn2.class) != null || instance.extension(IMidiLearn.class) != null;
    }

    /** Main thread. */
    public void deliver(PluginInstance instance) {
        drain(key -> teach(instance, key));
    }

    /** Main thread. */
    public void drain(IntConsumer learner) {
        int end = written;
        for (int at = read; at != end; at++) learner.accept(keys[at & (CAPACITY - 1)]);
        read = end;
    }

    private static void teach(PluginInstance instance, int key) {
        int channel = MidiMap.channel(key);
        int number = MidiMap.number(key);
        ComPointer<IMidiLearn2> newer = instance.extension(IMidiLearn2.class);
        if (MidiMap.kind(key) != Event.CONTROL) {
            int bank = MidiMap.bank(key)
                    | (MidiMap.kind(key) == Event.REGISTERED_CONTROL ? MidiAssignments.REGISTERED : 0);
            // A struct of two bytes is passed as one integer.
            if (newer != null) newer.call(IMidiLearn2.onLiveMidi2ControllerInput, 0, channel, number << 8 | bank);
        } else if (number < kCountCtrlNumber) {
            ComPointer<IMidiLearn> older = instance.extension(IMidiLearn.class);
            if (newer != null) newer.call(IMidiLearn2.onLiveMidi1ControllerInput, 0, channel, number);
            else if (older != null) older.call(IMidiLearn.onLiveMIDIControllerInput, 0, channel, number);
        }
    }
}
