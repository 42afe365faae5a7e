package twiddle.front.mcp;

import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.Content;
import io.modelcontextprotocol.spec.McpSchema.ToolAnnotations;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import twiddle.data.Options;

/** One tool: what a client is told about it, and what it does. */
record Tool(String name, String description, Effect effect, Schema schema, Function<Options, List<Content>> action) {
    enum Effect {
        READS,
        CHANGES
    }

    McpSchema.Tool listing() {
        return McpSchema.Tool.builder(name, schema.json())
                .description(description)
                .annotations(ToolAnnotations.builder()
                        .readOnlyHint(effect == Effect.READS)
                        .openWorldHint(false)
                        .build())
                .build();
    }

    List<Content> call(@Nullable Object arguments) {
        return action.apply(schema.read(arguments, "the arguments of " + name));
    }
}
