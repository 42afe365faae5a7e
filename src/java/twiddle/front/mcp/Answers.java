package twiddle.front.mcp;

import io.modelcontextprotocol.spec.McpSchema.Content;
import io.modelcontextprotocol.spec.McpSchema.ImageContent;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;
import tools.jackson.databind.json.JsonMapper;
import twiddle.data.JavaData;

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
        return text(JsonMapper.shared().writeValueAsString(JavaData.of(data, Answers::camelCase)));
    }

    private static String camelCase(String name) {
        return HYPHEN.matcher(name.replace("?", ""))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }
}
