package twiddle.clap;

import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_BRIGHTNESS;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_EXPRESSION;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_PAN;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_PRESSURE;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_TUNING;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_VIBRATO;
import static twiddle.clap.abi.EventStructs.ExpressionIds.CLAP_NOTE_EXPRESSION_VOLUME;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_CLAP;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI2;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI_MPE;

import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import twiddle.base.Names;
import twiddle.clap.audio.ExpressionValues;
import twiddle.data.Key;
import twiddle.processor.Event;
import twiddle.processor.Expressions;
import twiddle.processor.MidiControls;

/** What the dialects of a plugin's note input make possible. */
record ClapNoteFeatures(int dialects) implements Expressions, MidiControls {
    private static final int ANY_MIDI = CLAP_NOTE_DIALECT_MIDI | CLAP_NOTE_DIALECT_MIDI_MPE | CLAP_NOTE_DIALECT_MIDI2;

    /** CLAP has these seven for every plugin, and no way to ask which of them one follows. */
    private static final List<Type> TYPES = List.of(
            type(CLAP_NOTE_EXPRESSION_VOLUME, "Volume", "", 0.25),
            type(CLAP_NOTE_EXPRESSION_PAN, "Pan", "", 0.5),
            type(CLAP_NOTE_EXPRESSION_TUNING, "Tuning", "st", 0.5),
            type(CLAP_NOTE_EXPRESSION_VIBRATO, "Vibrato", "", 0),
            type(CLAP_NOTE_EXPRESSION_EXPRESSION, "Expression", "", 0),
            type(CLAP_NOTE_EXPRESSION_BRIGHTNESS, "Brightness", "", 0),
            type(CLAP_NOTE_EXPRESSION_PRESSURE, "Pressure", "", 0));

    private static Type type(int id, String title, String units, double initial) {
        return new Type(id, new Key(Names.key(title)), title, units, initial, 0, 1, 0);
    }

    boolean has(Class<?> feature) {
        if (feature == Expressions.class) return (dialects & CLAP_NOTE_DIALECT_CLAP) != 0;
        return feature == MidiControls.class && (dialects & ANY_MIDI) != 0;
    }

    boolean followsMpe() {
        return (dialects & (CLAP_NOTE_DIALECT_CLAP | CLAP_NOTE_DIALECT_MIDI_MPE)) != 0;
    }

    @Override
    public List<Type> types() {
        return TYPES;
    }

    @Override
    public String text(int type, double value) {
        return String.format(Locale.ROOT, "%.2f", ExpressionValues.plain(type, value));
    }

    @Override
    public OptionalDouble parse(int type, String text) {
        return text.strip().matches("[-+]?\\d{1,9}(\\.\\d{1,20})?")
                ? OptionalDouble.of(ExpressionValues.normalized(type, Double.parseDouble(text)))
                : OptionalDouble.empty();
    }

    @Override
    public Map<Key, Integer> physical() {
        Map<Key, Integer> physical = new LinkedHashMap<>();
        physical.put(new Key("x"), CLAP_NOTE_EXPRESSION_TUNING);
        physical.put(new Key("y"), CLAP_NOTE_EXPRESSION_BRIGHTNESS);
        physical.put(new Key("pressure"), CLAP_NOTE_EXPRESSION_PRESSURE);
        return physical;
    }

    /** The plugin reads MIDI itself, and does not say what it does with it. */
    @Override
    public OptionalInt parameter(Event control) {
        return OptionalInt.empty();
    }

    @Override
    public boolean hears(Event control) {
        return control.kind == Event.CONTROL || (dialects & CLAP_NOTE_DIALECT_MIDI2) != 0;
    }

    @Override
    public boolean learns() {
        return false;
    }
}
