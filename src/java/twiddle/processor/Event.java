package twiddle.processor;

import org.jspecify.annotations.Nullable;

/** A reusable slot for one event. Which fields count depends on the kind. */
public final class Event {
    /** {@code id} takes the normalized {@code value}. */
    public static final int PARAM = 0;

    /** {@code channel} 0-15, {@code number} the pitch, {@code value} the velocity 0-1, {@code noteId}, {@code tuning}. */
    public static final int NOTE_ON = 1;

    public static final int NOTE_OFF = 2;

    /** As a note, with {@code value} the pressure. */
    public static final int POLY_PRESSURE = 3;

    /** {@code channel}, {@code number} a CC or one of the three below, {@code value} 0-1. */
    public static final int CONTROL = 4;

    /** A MIDI 2.0 controller: {@code channel}, {@code id} the bank, {@code number} the index, {@code value} 0-1. */
    public static final int REGISTERED_CONTROL = 5;

    public static final int ASSIGNABLE_CONTROL = 6;

    /** The note {@code noteId} takes the normalized {@code value} for the expression type {@code id}. */
    public static final int EXPRESSION = 7;

    /** The {@code number} of {@code bytes} from {@code start}, F0 to F7. They are only good until the next block. */
    public static final int SYSEX = 8;

    /** The note {@code noteId} alone takes the normalized {@code value} for the parameter {@code id}, which allows that. */
    public static final int NOTE_PARAM = 9;

    public static final int AFTERTOUCH = 128;

    /** The value is the 14-bit position over 16383. */
    public static final int BEND = 129;

    public static final int PROGRAM = 130;

    private static final byte[] NO_BYTES = {};

    public int kind;
    public int offset;
    public int channel;
    public int number;
    public int id;
    public int noteId;
    public double value;

    /** Cents away from the pitch. */
    public float tuning;

    /** Of a note-on. */
    public @Nullable NoteExtras extras;

    public byte[] bytes = NO_BYTES;
    public int start;

    /** Whether a player's hands caused this just now, rather than a pattern: only those can teach a MIDI binding. */
    public boolean live;

    /**
     * Whether a DAW sent it. Such an event does not split the block of a processor that {@link Processor#takesOffsets},
     * so that a plugin gets the same calls as it would from the DAW itself.
     */
    public boolean fromDaw;

    public Event set(int kind, int channel, int number, double value) {
        this.kind = kind;
        this.channel = channel;
        this.number = number;
        this.value = value;
        offset = 0;
        id = 0;
        noteId = -1;
        tuning = 0;
        extras = null;
        bytes = NO_BYTES;
        start = 0;
        live = false;
        fromDaw = false;
        return this;
    }

    /** Every point of automation comes through here, so it skips the fields of notes and SysEx. */
    public Event param(int id, double normalized) {
        this.id = id;
        kind = PARAM;
        value = normalized;
        offset = 0;
        channel = 0;
        number = 0;
        live = false;
        fromDaw = false;
        return this;
    }

    /** The {@link #tuning} of a pitch between the semitones. A note and the events that shape it must agree to the bit. */
    public static float tuningOf(double pitch) {
        return (float) (100 * (pitch - (double) Math.round(pitch)));
    }

    /** Whether both are for one parameter or controller. */
    public boolean setsSameAs(Event other) {
        return kind == other.kind && id == other.id && channel == other.channel && number == other.number;
    }

    public Event copy(Event other) {
        set(other.kind, other.channel, other.number, other.value);
        offset = other.offset;
        id = other.id;
        noteId = other.noteId;
        tuning = other.tuning;
        extras = other.extras;
        bytes = other.bytes;
        start = other.start;
        live = other.live;
        fromDaw = other.fromDaw;
        return this;
    }
}
