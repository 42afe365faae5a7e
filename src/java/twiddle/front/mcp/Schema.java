package twiddle.front.mcp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.data.Options;

/** The keys of a JSON object. The same list tells a client what to send, and refuses anything else. */
record Schema(Map<String, Object> properties, List<String> required) {
    static final Schema EMPTY = new Schema(Map.of(), List.of());

    /** {@code types} is JSON Schema's name for a type, or several with "|" between them. */
    Schema with(String name, String types, String description) {
        List<Map<String, String>> choices = Arrays.stream(types.split("\\|", -1))
                .map(type -> Map.of("type", type))
                .toList();
        return with(name, choices.size() == 1 ? choices.getFirst() : Map.of("anyOf", choices), description);
    }

    Schema withArray(String name, Map<String, ?> items, String description) {
        return with(name, Map.of("type", "array", "items", items), description);
    }

    private Schema with(String name, Map<String, ?> type, String description) {
        Map<String, Object> property = new LinkedHashMap<>(type);
        property.put("description", description);
        Map<String, Object> all = new LinkedHashMap<>(properties);
        all.put(name, property);
        return new Schema(all, required);
    }

    Schema requiring(String... names) {
        return new Schema(properties, List.of(names));
    }

    Map<String, Object> json() {
        return Map.of("type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }

    Options read(@Nullable Object given, String what) {
        Options options = new Options(given, what, properties.keySet().toArray(String[]::new));
        required.forEach(options::require);
        return options;
    }
}
