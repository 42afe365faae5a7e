package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** How MIDI controllers become parameters. */
public final class MidiInterfaces {
    private MidiInterfaces() {}

    @Iid("DF0FF9F7 49B74669 B63AB732 7ADBF5E5")
    public enum IMidiMapping implements Method {
        getMidiControllerAssignment
    }

    @Iid("6B2449CC 419740B5 AB3C79DA C5FE5C86")
    public enum IMidiLearn implements Method {
        onLiveMIDIControllerInput
    }

    @Since38
    @Iid("6DE14B88 03F94F09 A2552F0F 9326593E")
    public enum IMidiMapping2 implements Method {
        getNumMidi2ControllerAssignments,
        getMidi2ControllerAssignments,
        getNumMidi1ControllerAssignments,
        getMidi1ControllerAssignments
    }

    @Since38
    @Iid("F07E498A 78864327 8B431CED A3C553FC")
    public enum IMidiLearn2 implements Method {
        onLiveMidi2ControllerInput,
        onLiveMidi1ControllerInput
    }

    @Since38
    public static final class Midi1ControllerParamIDAssignment {
        static final Struct LAYOUT = new Struct();
        public static final long pId = LAYOUT.int32();
        public static final long busIndex = LAYOUT.int32();
        public static final long channel = LAYOUT.int8();
        public static final long controller = LAYOUT.int16();
        public static final long SIZE = LAYOUT.size();

        private Midi1ControllerParamIDAssignment() {}
    }

    @Since38
    public static final class Midi2ControllerParamIDAssignment {
        static final Struct LAYOUT = new Struct();
        public static final long pId = LAYOUT.int32();
        public static final long busIndex = LAYOUT.int32();
        public static final long channel = LAYOUT.int8();
        public static final long controller = LAYOUT.nested(2, 1);
        public static final long SIZE = LAYOUT.size();

        private Midi2ControllerParamIDAssignment() {}
    }

    @Since38
    public static final class Midi1ControllerParamIDAssignmentList {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.int32();
        public static final long map = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private Midi1ControllerParamIDAssignmentList() {}
    }

    public static final class ControllerNumbers {
        public static final int kCountCtrlNumber = 130;
        public static final int kCtrlPolyPressure = 131;

        private ControllerNumbers() {}
    }
}
