package twiddle.data;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Plain data for those who have no keywords or ratios: only strings, numbers, booleans, lists and maps. */
public final class JavaData {
    private JavaData() {}

    /** {@code names} rewrites the keys of maps. Whole numbers become Long, and others Double. */
    public static @Nullable Object of(@Nullable Object value, UnaryOperator<String> names) {
        return switch (value) {
            case null -> null;
            case Data data -> of(data.data(), names);
            case Key key -> key.name();
            case Enum<?> constant -> constant.name().toLowerCase(Locale.ROOT);
            case Long _, Boolean _, float[][] _ -> value;
            case Integer whole -> whole.longValue();
            case Ratio ratio -> ratio.doubleValue();
            case Number number -> number.doubleValue();
            case Norm norm -> Map.of("normalized", norm.value());
            case Collection<?> items ->
                items.stream().map(item -> of(item, names)).toList();
            case Map<?, ?> map -> map(map, names);
            default -> value.toString();
        };
    }

    public static Map<String, @Nullable Object> map(Map<?, ?> map, UnaryOperator<String> names) {
        Map<String, @Nullable Object> converted = new LinkedHashMap<>();
        map.forEach((key, item) -> converted.put(names.apply(String.valueOf(of(key, names))), of(item, names)));
        return Collections.unmodifiableMap(converted);
    }
}
