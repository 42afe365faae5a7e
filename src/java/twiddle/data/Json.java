package twiddle.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
        return withNorms(parse(text, source));
    }

    /** The first half of {@link #read}, which judges only the syntax. */
    public static Object parse(String text, String source) {
        try {
            Object value = text.isBlank() ? null : MAPPER.readValue(text, Object.class);
            if (value == null) throw new TwiddleException(source + " is empty.");
            return value;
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
    public static Object withNorms(Object parsed) {
        return Objects.requireNonNull(replacing(parsed, Json::asNorm));
    }

    private static Object asNorm(Object part) {
        return part instanceof Map<?, ?> map && map.size() == 1 && map.get("normalized") instanceof Number position
                ? new Norm(position.doubleValue())
                : part;
    }

    /** On one line. JSON has no NaN or infinity, so those become null. */
    public static String write(@Nullable Object data) {
        return MAPPER.writeValueAsString(replacing(
                JavaData.of(data, name -> name),
                part -> part instanceof Double number && !Double.isFinite(number) ? null : part));
    }

    /** A copy in which each part has gone through {@code change}, in the order of the text and after its own parts. */
    public static @Nullable Object replacing(@Nullable Object value, Function<Object, @Nullable Object> change) {
        return switch (value) {
            case null -> null;
            case List<?> items ->
                change.apply(items.stream().map(item -> replacing(item, change)).toList());
            case Map<?, ?> map -> {
                Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
                map.forEach((key, item) -> copy.put(key, replacing(item, change)));
                yield change.apply(copy);
            }
            default -> change.apply(value);
        };
    }
}
