package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** Events. Each kind lies over the others in a union, which starts at {@code Event.noteOn}. */
public final class Notes {
    private Notes() {}

    @Iid("3A2C4214 346349FE B2C4F397 B9695A44")
    public enum IEventList implements Method {
        getEventCount,
        getEvent,
        addEvent
    }

    public static final class Event {
        static final Struct LAYOUT = new Struct();
        public static final long busIndex = LAYOUT.int32();
        public static final long sampleOffset = LAYOUT.int32();
        public static final long ppqPosition = LAYOUT.float64();
        public static final long flags = LAYOUT.int16();
        public static final long type = LAYOUT.int16();
        public static final long noteOn = LAYOUT.nested(24, 8);
        public static final long SIZE = LAYOUT.size();

        public static final int kIsLive = 1;
        public static final int kNoteOnEvent = 0;
        public static final int kNoteOffEvent = 1;
        public static final int kDataEvent = 2;
        public static final int kPolyPressureEvent = 3;
        public static final int kNoteExpressionValueEvent = 4;
        public static final int kLegacyMIDICCOutEvent = 65535;

        private Event() {}
    }

    public static final class NoteOnEvent {
        static final Struct LAYOUT = new Struct();
        public static final long channel = LAYOUT.int16();
        public static final long pitch = LAYOUT.int16();
        public static final long tuning = LAYOUT.float32();
        public static final long velocity = LAYOUT.float32();
        public static final long length = LAYOUT.int32();
        public static final long noteId = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private NoteOnEvent() {}
    }

    public static final class NoteOffEvent {
        static final Struct LAYOUT = new Struct();
        public static final long channel = LAYOUT.int16();
        public static final long pitch = LAYOUT.int16();
        public static final long velocity = LAYOUT.float32();
        public static final long noteId = LAYOUT.int32();
        public static final long tuning = LAYOUT.float32();
        public static final long SIZE = LAYOUT.size();

        private NoteOffEvent() {}
    }

    public static final class PolyPressureEvent {
        static final Struct LAYOUT = new Struct();
        public static final long channel = LAYOUT.int16();
        public static final long pitch = LAYOUT.int16();
        public static final long pressure = LAYOUT.float32();
        public static final long noteId = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private PolyPressureEvent() {}
    }

    public static final class DataEvent {
        static final Struct LAYOUT = new Struct();
        public static final long size = LAYOUT.int32();
        public static final long type = LAYOUT.int32();
        public static final long bytes = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        public static final int kMidiSysEx = 0;

        private DataEvent() {}
    }

    public static final class NoteExpressionValueEvent {
        static final Struct LAYOUT = new Struct();
        public static final long typeId = LAYOUT.int32();
        public static final long noteId = LAYOUT.int32();
        public static final long value = LAYOUT.float64();
        public static final long SIZE = LAYOUT.size();

        private NoteExpressionValueEvent() {}
    }

    public static final class LegacyMIDICCOutEvent {
        static final Struct LAYOUT = new Struct();
        public static final long controlNumber = LAYOUT.int8();
        public static final long channel = LAYOUT.int8();
        public static final long value = LAYOUT.int8();
        public static final long value2 = LAYOUT.int8();
        public static final long SIZE = LAYOUT.size();

        private LegacyMIDICCOutEvent() {}
    }
}
