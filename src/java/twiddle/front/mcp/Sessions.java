package twiddle.front.mcp;

import io.modelcontextprotocol.spec.McpSchema.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import twiddle.data.Options;
import twiddle.session.Session;
import twiddle.wrapper.WrapperInstance;
import twiddle.wrapper.WrapperServer;

/** What the tools work on: one set, or one for each instance of the wrapper in a DAW. */
sealed interface Sessions {
    List<Tool> tools(AllowedFolder folder);

    private static List<Tool> toolsOn(Supplier<Session> session, AllowedFolder folder) {
        Loaded loaded = new Loaded(session);
        return Stream.of(
                        new ParameterTools(loaded).all(),
                        new PluginTools(loaded).all(),
                        new PlayTools(loaded).all(),
                        List.of(new RenderTool(loaded, folder).tool()))
                .flatMap(List::stream)
                .toList();
    }

    record One(Session session) implements Sessions {
        @Override
        public List<Tool> tools(AllowedFolder folder) {
            return toolsOn(() -> session, folder);
        }
    }

    record InDaw(WrapperServer server) implements Sessions {
        @Override
        public List<Tool> tools(AllowedFolder folder) {
            List<Tool> tools = new ArrayList<>();
            for (Tool tool : toolsOn(() -> server.find(Optional.empty()).session(), folder)) {
                Schema schema = tool.schema()
                        .with(
                                "instance",
                                "integer|string",
                                "Its number or track name, from list_instances. Not needed if there is only one.");
                tools.add(new Tool(
                        tool.name(),
                        tool.description(),
                        tool.effect(),
                        schema,
                        arguments -> call(tool.name(), arguments, folder)));
            }
            tools.add(new Tool(
                    "list_instances",
                    "Lists the instances of twiddle in the DAW, each with its track's name and its plugins.",
                    Tool.Effect.READS,
                    Schema.EMPTY,
                    _ -> List.of(Answers.json(server.instances().stream()
                            .map(WrapperInstance::summary)
                            .toList()))));
            return tools;
        }

        private List<Content> call(String name, Options arguments, AllowedFolder folder) {
            Optional<String> wanted = arguments.find("instance").map(String::valueOf);
            Optional<Session> named = wanted.map(_ -> server.find(wanted).session());
            List<Tool> tools =
                    toolsOn(() -> named.orElseGet(() -> server.find(wanted).session()), folder);
            return tools.stream()
                    .filter(tool -> tool.name().equals(name))
                    .findFirst()
                    .orElseThrow()
                    .action()
                    .apply(arguments);
        }
    }
}
