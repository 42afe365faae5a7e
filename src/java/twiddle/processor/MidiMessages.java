package twiddle.processor;

/** Events as MIDI 1.0 channel messages, packed as {@code status << 16 | data1 << 8 | data2}. Audio thread. */
public final class MidiMessages {
    public static final int NONE = 0;
    private static final int NOTE_OFF = 0x80;
    private static final int NOTE_ON = 0x90;
    private static final int POLY_PRESSURE = 0xA0;
    private static final int CONTROL = 0xB0;
    private static final int PROGRAM = 0xC0;
    private static final int AFTERTOUCH = 0xD0;
    private static final int BEND = 0xE0;
    private static final double FULL_BEND = 16383;

    private MidiMessages() {}

    /** {@link #NONE} for an event that MIDI 1.0 has no channel message for. */
    public static int encode(Event event) {
        int value = (int) Math.round(event.value * 127);
        return switch (event.kind) {
            case Event.NOTE_ON -> pack(NOTE_ON, event, event.number, Math.max(value, 1));
            case Event.NOTE_OFF -> pack(NOTE_OFF, event, event.number, value);
            case Event.POLY_PRESSURE -> pack(POLY_PRESSURE, event, event.number, value);
            case Event.CONTROL -> control(event, value);
            default -> NONE;
        };
    }

    private static int control(Event event, int value) {
        int bend = (int) Math.round(event.value * FULL_BEND);
        return switch (event.number) {
            case Event.AFTERTOUCH -> pack(AFTERTOUCH, event, value, 0);
            case Event.PROGRAM -> pack(PROGRAM, event, value, 0);
            case Event.BEND -> pack(BEND, event, bend, bend >> 7);
            default -> pack(CONTROL, event, event.number, value);
        };
    }

    private static int pack(int type, Event event, int data1, int data2) {
        return (type | (event.channel & 0xF)) << 16 | (data1 & 0x7F) << 8 | (data2 & 0x7F);
    }

    public static Event decode(int status, int data1, int data2, Event into) {
        int channel = status & 0xF;
        return switch (status & 0xF0) {
            case NOTE_OFF -> into.set(Event.NOTE_OFF, channel, data1, data2 / 127.0);
            case NOTE_ON -> into.set(data2 == 0 ? Event.NOTE_OFF : Event.NOTE_ON, channel, data1, data2 / 127.0);
            case POLY_PRESSURE -> into.set(Event.POLY_PRESSURE, channel, data1, data2 / 127.0);
            case CONTROL -> into.set(Event.CONTROL, channel, data1, data2 / 127.0);
            case PROGRAM -> into.set(Event.CONTROL, channel, Event.PROGRAM, data1 / 127.0);
            case AFTERTOUCH -> into.set(Event.CONTROL, channel, Event.AFTERTOUCH, data1 / 127.0);
            default -> into.set(Event.CONTROL, channel, Event.BEND, (data2 << 7 | data1) / FULL_BEND);
        };
    }
}
