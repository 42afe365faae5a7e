package twiddle.param;

import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.param.Mapping.Choice;
import twiddle.param.Mapping.Steps;
import twiddle.param.Mapping.Toggle;
import twiddle.param.ParamInfo.Flag;

/** One parameter of a pack. A real value is a double here: the index of a list entry, and 0 or 1 for a toggle. */
public final class PackParam implements Data {
    static final int BYTES = 4;

    private final int id;
    private final Key key;
    private final MappedScale scale;
    private final @Nullable String format;
    private final DisplayFormat display;
    private final boolean storedAsInt;
    private final boolean automatable;
    private final int since;
    private final double defaultReal;
    private final double legacyReal;

    /** The pack supplies the ID for a parameter that gives none, its own version, and legacy values by key. */
    PackParam(Object description, long nextId, int packSince, Map<Object, Object> packLegacy) {
        Options given = new Options(
                description,
                "a parameter",
                "id",
                "key",
                "title",
                "units",
                "map",
                "default",
                "format",
                "store",
                "since",
                "legacy",
                "automatable?");
        id = (int) Plain.integer(given.find("id").orElse(nextId), ":id", 0, Parameters.MAX_ID);
        Optional<String> title = given.string("title");
        key = Key.of(title.isEmpty() || given.has("key") ? given.require("key") : Names.key(title.get()));
        Mapping mapping = MappingForms.read(given.find("map").orElse(List.of("linear", 0, 1)));
        scale = new MappedScale(title.orElse(key.name()), given.string("units").orElse(""), mapping);
        format = given.string("format").orElse(null);
        display = format == null ? DisplayFormat.usual(scale.units(), isWhole()) : DisplayFormat.read(format);
        storedAsInt = given.find("store").map(PackParam::isInt).orElse(isWhole());
        if (storedAsInt && (mapping.min() < Integer.MIN_VALUE || mapping.max() > Integer.MAX_VALUE)) {
            throw new TwiddleException("The range does not fit an int32. Add :store :float.");
        }
        automatable = given.flag("automatable?", true);
        since = Math.max(packSince, given.integer("since", 0, 0, Integer.MAX_VALUE));
        defaultReal =
                given.find("default").map(value -> initial(value, ":default")).orElse(mapping.real(0));
        legacyReal = given.find("legacy")
                .or(() -> Optional.ofNullable(packLegacy.get(key)))
                .map(value -> initial(value, ":legacy"))
                .orElse(defaultReal);
    }

    private static boolean isInt(Object store) {
        return switch (Key.of(store).name()) {
            case "int", "int32" -> true;
            case "float", "float32" -> false;
            default -> throw Plain.expected(":store", ":float or :int", store);
        };
    }

    private double initial(Object value, String what) {
        try {
            return real(value);
        } catch (TwiddleException e) {
            throw new TwiddleException("The " + what + " is out of range. " + e.getMessage(), e);
        }
    }

    private boolean isWhole() {
        return mapping() instanceof Steps steps ? steps.whole() : mapping().steps() > 0;
    }

    public int id() {
        return id;
    }

    public Key key() {
        return key;
    }

    Mapping mapping() {
        return scale.mapping();
    }

    int since() {
        return since;
    }

    /** The value where a state of this version has none. */
    public double fallback(int version) {
        return version < since ? legacyReal : defaultReal;
    }

    /** Clamped. Safe on the audio thread. */
    public double denormalize(double normalized) {
        return scale.denormalize(normalized);
    }

    /** The inverse of {@link #denormalize}, also clamped. */
    public double normalize(double real) {
        return mapping().normalized(real);
    }

    /** A value as a user writes it. Out of range is an error. */
    double real(Object value) {
        Object written = value instanceof String text && !(mapping() instanceof Choice) ? fromText(text) : value;
        double normalized = scale.normalize(written);
        boolean exact = mapping().steps() == 0 && written instanceof Number;
        return exact ? limited(((Number) written).doubleValue()) : denormalize(normalized);
    }

    private Object fromText(String text) {
        return scale.number(display.unwrap(text))
                .<Object>map(shown -> shown / displayFactor())
                .orElse(text);
    }

    /** The nearest value that this parameter can have. */
    public double limited(double real) {
        return mapping().steps() > 0
                ? denormalize(normalize(real))
                : Math.clamp(real, mapping().min(), mapping().max());
    }

    /** A real value as a user would write it. */
    Object written(double real) {
        if (mapping().steps() == 0) return real;
        Object written = scale.real(normalize(real));
        boolean laterTwin = mapping() instanceof Choice list && list.labels().indexOf(written) != real;
        return laterTwin ? new Norm(normalize(real)) : written;
    }

    /** A fraction whose units are "%" is shown a hundred times larger. */
    double displayFactor() {
        return scale.units().equals("%") && mapping().min() >= -1 && mapping().max() <= 1 ? 100 : 1;
    }

    String text(double normalized) {
        return switch (mapping()) {
            case Choice list -> list.label(normalized);
            case Toggle _ -> denormalize(normalized) == 1 ? "On" : "Off";
            default -> display.show(denormalize(normalized) * displayFactor());
        };
    }

    ParamInfo info() {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (automatable) flags.add(Flag.AUTOMATABLE);
        if (mapping() instanceof Choice) flags.add(Flag.LIST);
        return new ParamInfo(id, scale.title(), scale.units(), mapping().steps(), normalize(defaultReal), 0, flags);
    }

    void write(double real, ByteBuffer out) {
        if (storedAsInt) out.putInt((int) Math.round(real));
        else out.putFloat((float) real);
    }

    double read(ByteBuffer in) {
        double stored = storedAsInt ? in.getInt() : Decimals.unfloat(in.getFloat());
        if (!Double.isFinite(stored)) {
            throw new TwiddleException("The state is damaged: it holds " + stored + " for " + key + ".");
        }
        return limited(stored);
    }

    /** What a host is told. */
    Map<Object, Object> registration() {
        return Plain.map(
                "id", Integer.toUnsignedLong(id),
                "key", key,
                "title", scale.title(),
                "units", scale.units(),
                "steps", mapping().steps(),
                "default-normalized", normalize(defaultReal),
                "automatable?", automatable,
                "labels", mapping() instanceof Choice list ? list.labels() : null);
    }

    @Override
    public Map<Object, Object> data() {
        return Plain.map(
                "id",
                Integer.toUnsignedLong(id),
                "key",
                key,
                "title",
                scale.title(),
                "units",
                scale.units().isEmpty() ? null : scale.units(),
                "map",
                mapping().data(),
                "default",
                written(defaultReal),
                "format",
                format,
                "store",
                storedAsInt == isWhole() ? null : new Key(storedAsInt ? "int" : "float"),
                "since",
                since == 0 ? null : since,
                "legacy",
                legacyReal == defaultReal ? null : written(legacyReal),
                "automatable?",
                automatable ? null : false);
    }
}
