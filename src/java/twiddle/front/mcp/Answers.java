package twiddle.front.mcp;

import io.modelcontextprotocol.spec.McpSchema.Content;
import io.modelcontextprotocol.spec.McpSchema.ImageContent;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Ratio;

/** Plain data as what a tool returns. */
final class Answers {
    private static final Pattern HYPHEN = Pattern.compile("-([a-z])");

    private Answers() {}

    static Content text(String text) {
        return TextContent.builder(text).build();
    }

    static Content png(byte[] bytes) {
        return ImageContent.builder(Base64.getEncoder().encodeToString(bytes), "image/png")
                .build();
    }

    /** As a map's key, :read-only? becomes "readOnly". */
    static Content json(Object data) {
        return text(JsonMapper.shared().writeValueAsString(converted(data)));
    }

    private static @Nullable Object converted(@Nullable Object value) {
        return switch (value) {
            case null -> null;
            case Data data -> converted(data.data());
            case Key key -> key.name();
            case Enum<?> constant -> constant.name().toLowerCase(Locale.ROOT);
            case Ratio ratio -> ratio.doubleValue();
            case Double number when !Double.isFinite(number) -> null;
            case Number _, Boolean _ -> value;
            case Norm norm -> Map.of("normalizedValue", norm.value());
            case Collection<?> items -> items.stream().map(Answers::converted).toList();
            case Map<?, ?> map -> {
                Map<String, @Nullable Object> object = new LinkedHashMap<>();
                map.forEach((key, item) -> object.put(camelCase(Key.of(key).name()), converted(item)));
                yield object;
            }
            default -> value.toString();
        };
    }

    private static String camelCase(String name) {
        return HYPHEN.matcher(name.replace("?", ""))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }
}
