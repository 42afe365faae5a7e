package twiddle.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Functions;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.data.Ratio;

/** What to measure: a job's :features. Each gives one column of a table, or for :mfcc several. */
public final class Features {
    @Limit("Samples, over all channels, of a sound that is given to a feature function")
    public static final int MAX_FUNCTION_SAMPLES = 1 << 26;

    public static final List<String> BUILT_IN =
            List.of("rms", "peak", "loudness", "centroid", "rolloff", "flatness", "pitch", "mfcc");

    public static final Features NONE = of(List.of());

    private final List<String> columns = new ArrayList<>();
    private final List<String> builtIn = new ArrayList<>();
    private final Map<String, ComparisonSound> targets = new LinkedHashMap<>();
    private final Map<String, Function<Object, @Nullable Object>> functions = new LinkedHashMap<>();

    private Features() {}

    /** A vector of names, and of maps from a name to a function or to {@code {:to "target.wav"}}. Null means all. */
    public static Features of(@Nullable Object value) {
        if (value instanceof Features given) return given;
        Features features = new Features();
        List<?> items =
                value == null ? BUILT_IN : value instanceof Map ? List.of(value) : Plain.list(value, ":features");
        for (Object item : items) {
            if (item instanceof Map<?, ?> own) Plain.entries(own, "A feature").forEach(features::addOwn);
            else if (Functions.of(item).isPresent())
                features.addOwn("feature-" + (features.functions.size() + 1), item);
            else features.addBuiltIn(Key.of(item).name());
        }
        return features;
    }

    private void addBuiltIn(String name) {
        if (!BUILT_IN.contains(name)) {
            List<String> known = BUILT_IN.stream().map(feature -> ":" + feature).toList();
            throw new TwiddleException("Unknown feature :" + name + "." + Names.suggestion(name, known)
                    + " The features are " + String.join(" ", known) + ", or {:name function}.");
        }
        builtIn.add(name);
        if (name.equals("mfcc")) Cepstrum.COLUMNS.forEach(this::addColumn);
        else addColumn(name);
    }

    private void addOwn(Object key, Object definition) {
        String name = Key.of(key).name();
        addColumn(name);
        var function = Functions.of(definition);
        if (function.isPresent()) {
            functions.put(name, function.get());
        } else if (definition instanceof Map) {
            Options options = new Options(definition, "the feature :" + name, "to");
            Object _ = options.require("to");
            targets.put(name, new ComparisonSound(options.path("to").orElseThrow()));
        } else {
            throw Plain.expected("The feature :" + name, "a function, or {:to \"target.wav\"}", definition);
        }
    }

    private void addColumn(String name) {
        if (columns.contains(name)) throw new TwiddleException(":features has :" + name + " twice.");
        columns.add(name);
    }

    public List<String> columns() {
        return Collections.unmodifiableList(columns);
    }

    public boolean hasFunctions() {
        return !functions.isEmpty();
    }

    /** Whether nothing is measured here but RMS and peak, which cost next to nothing. */
    public boolean areLevelsOnly() {
        return targets.isEmpty() && List.of("rms", "peak").containsAll(builtIn);
    }

    /** The sounds that distances are measured to. */
    public List<Path> files() {
        return targets.values().stream().map(ComparisonSound::file).toList();
    }

    /** All but the functions, as plain data that {@link #of} takes back. */
    public List<Object> withoutFunctions() {
        List<Object> data = new ArrayList<>(builtIn);
        targets.forEach((name, target) ->
                data.add(Map.of(name, Map.of("to", target.file().toString()))));
        return data;
    }

    /** By column. A value that the sound does not have, such as the pitch of silence, is null. */
    public Map<Key, @Nullable Object> measure(RepeatableSound sound) {
        Analyzer analyzer = new Analyzer(this);
        sound.play(analyzer);
        return analyzer.finish();
    }

    public static void requireWhole(Clip clip) {
        if (!clip.isWhole()) {
            throw new TwiddleException("The sound is too long for a feature function: the limit is "
                    + MAX_FUNCTION_SAMPLES + " samples over all channels.");
        }
    }

    /** The values of the user's functions alone. */
    public Map<Key, @Nullable Object> applyFunctions(Clip clip) {
        requireWhole(clip);
        Map<Key, @Nullable Object> values = new LinkedHashMap<>();
        functions.forEach((name, function) -> {
            Object sound = Plain.map("samples", List.of(clip.samples()), "sample-rate", clip.sampleRate());
            try {
                values.put(new Key(name), single(function.apply(sound)));
            } catch (Exception | AssertionError | StackOverflowError e) {
                throw new TwiddleException("The feature :" + name + " failed. " + TwiddleException.describe(e), e);
            }
        });
        return values;
    }

    private static @Nullable Object single(@Nullable Object value) {
        return switch (value) {
            case null -> null;
            case Long _, Integer _, String _, Boolean _ -> value;
            case Ratio ratio -> ratio.doubleValue();
            case Number number -> Double.isFinite(number.doubleValue()) ? number.doubleValue() : null;
            case Key key -> key.name();
            default -> throw Plain.expected("Its result", "one number, string or boolean", value);
        };
    }

    boolean has(String name) {
        return builtIn.contains(name);
    }

    Optional<ComparisonSound> target(String column) {
        return Optional.ofNullable(targets.get(column));
    }
}
