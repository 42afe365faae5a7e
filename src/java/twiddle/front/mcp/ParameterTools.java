package twiddle.front.mcp;

import static twiddle.front.mcp.Tool.Effect.CHANGES;
import static twiddle.front.mcp.Tool.Effect.READS;

import io.modelcontextprotocol.spec.McpSchema.Content;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.editormap.MappedPicture;
import twiddle.param.ParamInfo;
import twiddle.rack.Control;
import twiddle.rack.Hint;
import twiddle.rack.Slot;

/** Lists, reads and sets parameters, and shows where they are in the editor. */
record ParameterTools(Loaded loaded) {
    private static final int PAGE = 200;

    private static final Schema LIST = Loaded.KEYED
            .with("search", "string", "Only those with all of these words in their title.")
            .with("offset", "integer", "How many to skip.")
            .with("limit", "integer", "How many to give; " + PAGE + " by default.");

    private static final Schema GET = Loaded.KEYED
            .with("id", "integer|string", "The parameter's ID, name or title.")
            .with("hint", "string", "In place of id: a label from get_editor.");

    private static final Schema SET = GET.with("value", "number", "The normalized value, from 0 to 1.")
            .with(
                    "realValue",
                    "number|string|boolean",
                    "In place of value: a number in the parameter's units, or text such as \"2 kHz\" or \"Saw\".");

    List<Tool> all() {
        return List.of(
                new Tool(
                        "list_parameters",
                        "Lists a plugin's parameters with their values and ranges.",
                        READS,
                        LIST,
                        this::list),
                new Tool("get_parameter", "Reads one parameter.", READS, GET, this::get),
                new Tool(
                        "set_parameter",
                        "Sets one parameter, in the sound and in the editor.",
                        CHANGES,
                        SET,
                        this::set),
                new Tool(
                        "get_editor",
                        "Gives a picture of a plugin's editor with a hint on each control, and the parameter of each"
                                + " hint. The first call for a plugin can take two minutes.",
                        READS,
                        Loaded.KEYED
                                .with("scale", "number", "Of the picture; 1 by default.")
                                .with("page", "integer", "The one page to picture; all by default."),
                        this::editor));
    }

    /**
     * The first item must be the plain array that the VST3 MCP Wrapper returns, so the note about further pages is a
     * second item.
     */
    private List<Content> list(Options arguments) {
        Slot slot = loaded.session().plugins().slot(loaded.key(arguments));
        slot.refreshValues();
        List<String> words =
                List.of(lower(arguments.string("search").orElse("")).split("\\s+", -1));
        List<ParamInfo> found = slot.parameters().visible().stream()
                .filter(info -> words.stream().allMatch(lower(info.title())::contains))
                .toList();
        int offset = arguments.integer("offset", 0, 0, Integer.MAX_VALUE);
        List<Object> page = found.stream()
                .skip(offset)
                .limit(arguments.integer("limit", PAGE, 1, Integer.MAX_VALUE))
                .map(info -> describe(new Control(slot, info)))
                .toList();
        int next = offset + page.size();
        if (next >= found.size()) return List.of(Answers.json(page));
        return List.of(Answers.json(page), Answers.json(Plain.map("total", found.size(), "nextOffset", next)));
    }

    private List<Content> get(Options arguments) {
        Control control = control(arguments);
        control.slot().refreshValues();
        return List.of(Answers.json(describe(control)));
    }

    private List<Content> set(Options arguments) {
        requireOne(arguments, "value", "realValue");
        Object value = arguments.find("realValue").orElseGet(() -> new Norm(arguments.number("value", 0, 0, 1)));
        Control control = control(arguments);
        loaded.session()
                .params()
                .set(
                        control.slot().key(),
                        Map.of(Integer.toUnsignedLong(control.info().id()), value));
        return List.of(Answers.json(describe(control)));
    }

    private List<Content> editor(Options arguments) {
        double _ = MappedPicture.scale(arguments);
        MappedPicture mapped = loaded.session().editors().map(loaded.key(arguments), null);
        return List.of(Answers.json(mapped.map()), Answers.png(mapped.png(arguments)));
    }

    private Control control(Options arguments) {
        requireOne(arguments, "id", "hint");
        Object name = arguments.find("id").orElseGet(() -> Hint.of(arguments.require("hint")));
        return loaded.session().params().control(loaded.key(arguments), name);
    }

    private static void requireOne(Options arguments, String one, String other) {
        if (arguments.has(one) == arguments.has(other)) {
            throw new TwiddleException("Give either " + one + " or " + other + ".");
        }
    }

    /** The first eight fields are the wrapper's. */
    private static Object describe(Control control) {
        Map<?, ?> param = (Map<?, ?>) control.describe().data();
        Function<String, @Nullable Object> field = name -> param.get(new Key(name));
        return Plain.map(
                "id", field.apply("id"),
                "title", field.apply("title"),
                "units", field.apply("units"),
                "normalizedValue", field.apply("normalized"),
                "displayValue", field.apply("display"),
                "defaultNormalizedValue", control.info().defaultNormalized(),
                "stepCount", field.apply("steps"),
                "canAutomate", field.apply("automatable?"),
                "name", field.apply("key"),
                "realValue", field.apply("value"),
                "min", field.apply("min"),
                "max", field.apply("max"),
                "labels", field.apply("labels"),
                "readOnly", field.apply("read-only?"));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
