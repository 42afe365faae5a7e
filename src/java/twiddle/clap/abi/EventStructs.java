package twiddle.clap.abi;

import twiddle.ffm.Struct;

/** Events, and their lists. */
public final class EventStructs {
    private EventStructs() {}

    public static final class EventHeader {
        static final Struct LAYOUT = new Struct();
        public static final long size = LAYOUT.int32();
        public static final long time = LAYOUT.int32();
        public static final long space_id = LAYOUT.int16();
        public static final long type = LAYOUT.int16();
        public static final long flags = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private EventHeader() {}
    }

    public static final class EventNote {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long note_id = LAYOUT.int32();
        public static final long port_index = LAYOUT.int16();
        public static final long channel = LAYOUT.int16();
        public static final long key = LAYOUT.int16();
        public static final long velocity = LAYOUT.float64();
        public static final long SIZE = LAYOUT.size();

        private EventNote() {}
    }

    public static final class EventNoteExpression {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long expression_id = LAYOUT.int32();
        public static final long note_id = LAYOUT.int32();
        public static final long port_index = LAYOUT.int16();
        public static final long channel = LAYOUT.int16();
        public static final long key = LAYOUT.int16();
        public static final long value = LAYOUT.float64();
        public static final long SIZE = LAYOUT.size();

        private EventNoteExpression() {}
    }

    public static final class EventParamValue {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long param_id = LAYOUT.int32();
        public static final long cookie = LAYOUT.pointer();
        public static final long note_id = LAYOUT.int32();
        public static final long port_index = LAYOUT.int16();
        public static final long channel = LAYOUT.int16();
        public static final long key = LAYOUT.int16();
        public static final long value = LAYOUT.float64();
        public static final long SIZE = LAYOUT.size();

        private EventParamValue() {}
    }

    public static final class EventParamMod {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long param_id = LAYOUT.int32();
        public static final long cookie = LAYOUT.pointer();
        public static final long note_id = LAYOUT.int32();
        public static final long port_index = LAYOUT.int16();
        public static final long channel = LAYOUT.int16();
        public static final long key = LAYOUT.int16();
        public static final long amount = LAYOUT.float64();
        public static final long SIZE = LAYOUT.size();

        private EventParamMod() {}
    }

    public static final class EventParamGesture {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long param_id = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private EventParamGesture() {}
    }

    public static final class EventTransport {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long flags = LAYOUT.int32();
        public static final long song_pos_beats = LAYOUT.int64();
        public static final long song_pos_seconds = LAYOUT.int64();
        public static final long tempo = LAYOUT.float64();
        public static final long tempo_inc = LAYOUT.float64();
        public static final long loop_start_beats = LAYOUT.int64();
        public static final long loop_end_beats = LAYOUT.int64();
        public static final long loop_start_seconds = LAYOUT.int64();
        public static final long loop_end_seconds = LAYOUT.int64();
        public static final long bar_start = LAYOUT.int64();
        public static final long bar_number = LAYOUT.int32();
        public static final long tsig_num = LAYOUT.int16();
        public static final long tsig_denom = LAYOUT.int16();
        public static final long SIZE = LAYOUT.size();

        private EventTransport() {}
    }

    public static final class EventMidi {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long port_index = LAYOUT.int16();
        public static final long data = LAYOUT.chars(3);
        public static final long SIZE = LAYOUT.size();

        private EventMidi() {}
    }

    public static final class EventMidiSysex {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long port_index = LAYOUT.int16();
        public static final long buffer = LAYOUT.pointer();
        public static final long size = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private EventMidiSysex() {}
    }

    public static final class EventMidi2 {
        static final Struct LAYOUT = new Struct();
        public static final long header = LAYOUT.nested(16, 4);
        public static final long port_index = LAYOUT.int16();
        public static final long data = LAYOUT.nested(16, 4);
        public static final long SIZE = LAYOUT.size();

        private EventMidi2() {}
    }

    public static final class InputEvents {
        static final Struct LAYOUT = new Struct();
        public static final long ctx = LAYOUT.pointer();
        public static final long size = LAYOUT.pointer();
        public static final long get = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private InputEvents() {}
    }

    public static final class OutputEvents {
        static final Struct LAYOUT = new Struct();
        public static final long ctx = LAYOUT.pointer();
        public static final long try_push = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private OutputEvents() {}
    }

    public static final class EventKinds {
        public static final int CLAP_EVENT_IS_LIVE = 1;
        public static final int CLAP_EVENT_NOTE_ON = 0;
        public static final int CLAP_EVENT_NOTE_OFF = 1;
        public static final int CLAP_EVENT_NOTE_CHOKE = 2;
        public static final int CLAP_EVENT_NOTE_EXPRESSION = 4;
        public static final int CLAP_EVENT_PARAM_VALUE = 5;
        public static final int CLAP_EVENT_PARAM_MOD = 6;
        public static final int CLAP_EVENT_PARAM_GESTURE_BEGIN = 7;
        public static final int CLAP_EVENT_PARAM_GESTURE_END = 8;
        public static final int CLAP_EVENT_TRANSPORT = 9;
        public static final int CLAP_EVENT_MIDI = 10;
        public static final int CLAP_EVENT_MIDI_SYSEX = 11;
        public static final int CLAP_EVENT_MIDI2 = 12;

        private EventKinds() {}
    }

    public static final class ExpressionIds {
        public static final int CLAP_NOTE_EXPRESSION_VOLUME = 0;
        public static final int CLAP_NOTE_EXPRESSION_PAN = 1;
        public static final int CLAP_NOTE_EXPRESSION_TUNING = 2;
        public static final int CLAP_NOTE_EXPRESSION_VIBRATO = 3;
        public static final int CLAP_NOTE_EXPRESSION_EXPRESSION = 4;
        public static final int CLAP_NOTE_EXPRESSION_BRIGHTNESS = 5;
        public static final int CLAP_NOTE_EXPRESSION_PRESSURE = 6;

        private ExpressionIds() {}
    }

    public static final class TransportFlags {
        public static final int CLAP_TRANSPORT_HAS_TEMPO = 1;
        public static final int CLAP_TRANSPORT_HAS_BEATS_TIMELINE = 1 << 1;
        public static final int CLAP_TRANSPORT_HAS_SECONDS_TIMELINE = 1 << 2;
        public static final int CLAP_TRANSPORT_HAS_TIME_SIGNATURE = 1 << 3;
        public static final int CLAP_TRANSPORT_IS_PLAYING = 1 << 4;
        public static final int CLAP_TRANSPORT_IS_RECORDING = 1 << 5;
        public static final int CLAP_TRANSPORT_IS_LOOP_ACTIVE = 1 << 6;

        private TransportFlags() {}
    }
}
