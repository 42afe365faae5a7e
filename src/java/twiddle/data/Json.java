package twiddle.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;

/** Reads and writes plain data as JSON, in which keys and keywords are text with no colon. */
public final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_LONG_FOR_INTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private Json() {}

    public static Object read(Path file) {
        return read(UserFiles.text(file), file.toString());
    }

    /** {@code source} names the text in messages. */
    public static Object read(String text, String source) {
        try {
            Object value = text.isBlank() ? null : MAPPER.readValue(text, Object.class);
            if (value == null) throw new TwiddleException(source + " is empty.");
            return Objects.requireNonNull(withNorms(value));
        } catch (JacksonException e) {
            String line =
                    e.getLocation() == null ? "" : " (line " + e.getLocation().getLineNr() + ")";
            throw new TwiddleException(
                    source + " is not valid JSON" + line + ": "
                            + e.getOriginalMessage()
                                    .replaceFirst("(:|\\s*\\() *(enable|not recognized as one since) .*", ""),
                    e);
        }
    }

    /** Reads back what {@link JavaData} makes of a normalized value. */
    private static @Nullable Object withNorms(@Nullable Object value) {
        if (value instanceof List<?> items)
            return items.stream().map(Json::withNorms).toList();
        if (!(value instanceof Map<?, ?> map)) return value;
        if (map.size() == 1 && map.get("normalized") instanceof Number position)
            return new Norm(position.doubleValue());
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
        map.forEach((key, item) -> copy.put(key, withNorms(item)));
        return copy;
    }

    /** On one line. JSON has no NaN or infinity, so those become null. */
    public static String write(@Nullable Object data) {
        return MAPPER.writeValueAsString(finite(JavaData.of(data, name -> name)));
    }

    private static @Nullable Object finite(@Nullable Object value) {
        if (value instanceof Double number) return Double.isFinite(number) ? number : null;
        if (value instanceof List<?> items)
            return items.stream().map(Json::finite).toList();
        if (!(value instanceof Map<?, ?> map)) return value;
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
        map.forEach((key, item) -> copy.put(key, finite(item)));
        return copy;
    }
}
