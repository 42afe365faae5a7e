package twiddle.front.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;
import twiddle.testing.Agent;
import twiddle.testing.Fixtures;
import twiddle.testing.Twiddle;

/** Every tool, through {@code twiddle mcp}. */
class ToolsTest {
    private static final String SYNTH = "{'plugin':'Twiddle Synth','notes':'a4'";

    @TempDir
    static Path home;

    private static Path folder;
    private static Agent agent;

    @BeforeAll
    static void start() throws IOException {
        folder = Files.createDirectory(home.resolve("takes é")).toRealPath();
        ProcessBuilder server = Twiddle.command(home, "mcp", "--device", "silent", "--folder", folder.toString());
        server.environment()
                .put(
                        "VST3_PATH",
                        Fixtures.bundle("fatal").getParent() + ":"
                                + Fixtures.bundle("unruly").getParent());
        server.command().addAll(0, List.of("stdbuf", "-o0")); // or C would keep what plugins print until the end
        agent = Agent.overStdio(server, home.resolve("stderr"));
    }

    @AfterAll
    static void stop() {
        agent.close();
    }

    @AfterEach
    void unloadAll() {
        for (JsonNode plugin : agent.call("get_loaded_plugin", "").get("plugins")) {
            agent.result("unload_plugin", "'key':" + plugin.get("key"));
        }
    }

    @Test
    void theManualListsEveryToolAndArgument() throws IOException {
        List<String> manual = Files.readAllLines(Path.of("docs/mcp.md"));
        assertThat(agent.tools())
                .hasSize(14)
                .allSatisfy(tool -> assertThat(manual)
                        .filteredOn(
                                line -> line.startsWith("| `" + tool.get("name").asString() + "` |"))
                        .singleElement()
                        .satisfies(line -> assertThat(
                                        tool.at("/inputSchema/properties").propertyNames())
                                .allMatch(name -> line.contains("`" + name + "`"))));
    }

    @Test
    void aClientOfTheWrapperNeedsNoChange() {
        assertThat(agent.call("get_loaded_plugin", "").toString()).startsWith("{\"loaded\":false,\"path\":\"none\"");
        assertThat(agent.error("list_parameters", "")).contains("No plugin is loaded");
        assertThat(agent.error("unload_plugin", "")).contains("No plugin is loaded");
        String path = agent.call("list_available_plugins", "")
                .valueStream()
                .map(JsonNode::asString)
                .filter(each -> each.endsWith("/ZamComp.vst3"))
                .findFirst()
                .orElseThrow();

        assertThat(agent.call("load_plugin", "'path':'" + path + "'").toString())
                .startsWith("{\"status\":\"loaded\",\"path\":\"" + path + "\"");
        assertThat(agent.call("get_loaded_plugin", "").toString())
                .startsWith("{\"loaded\":true,\"path\":\"" + path + "\"");
        JsonNode threshold = agent.call("list_parameters", "")
                .valueStream()
                .filter(each -> each.get("title").asString().equals("Threshold"))
                .findFirst()
                .orElseThrow();
        assertThat(threshold.propertyNames())
                .startsWith(
                        "id",
                        "title",
                        "units",
                        "normalizedValue",
                        "displayValue",
                        "defaultNormalizedValue",
                        "stepCount",
                        "canAutomate");

        String id = "'id':" + threshold.get("id");
        assertThat(agent.call("set_parameter", id + ",'value':0.25")
                        .get("normalizedValue")
                        .asDouble())
                .isEqualTo(0.25);
        JsonNode after = agent.call("get_parameter", id);
        assertThat(after.get("normalizedValue").asDouble()).isEqualTo(0.25);
        assertThat(after.get("displayValue")).isNotEqualTo(threshold.get("displayValue"));
        assertThat(agent.result("unload_plugin", "").at("/0/text").asString()).isEqualTo("Plugin unloaded");
    }

    @Test
    void aMistakeIsAnErrorThatChangesNothing() {
        agent.call("load_plugin", "'path':'zamcomp'");
        JsonNode before = agent.call("get_parameter", "'id':'ratio'");
        assertThat(agent.error("get_parameter", "'id':9999")).contains("no parameter with the ID 9999");
        assertThat(agent.error("get_parameter", "'id':'ratoi'")).contains(":ratio");
        assertThat(agent.error("set_parameter", "'id':'ratio','value':1.5")).contains("from 0 to 1");
        assertThat(agent.error("set_parameter", "'id':'ratio','value':'loud'")).contains("number");
        assertThat(agent.error("set_parameter", "'id':'ratio','realValue':1000"))
                .contains("1000", "20");
        assertThat(agent.error("set_parameter", "'id':'ratio','realValue':{}")).contains("{}");
        assertThat(agent.error("set_parameter", "'id':'ratio'")).contains("value or realValue");
        assertThat(agent.error("set_parameter", "'id':'ratio','valeu':1")).contains("Did you mean :value");
        assertThat(agent.error("load_plugin", "")).contains(":path is missing");
        assertThat(agent.call("get_parameter", "'id':'ratio'")).isEqualTo(before);
    }

    @Test
    void severalPluginsArePlayedByKeyInRealUnits() {
        agent.call("load_plugin", "'path':'Twiddle Synth','key':'synth'");
        agent.call("load_plugin", "'path':'ZamEQ2','key':'eq'");
        assertThat(agent.error("list_parameters", "")).contains("synth, eq");
        agent.call("set_track", "'name':'lead','plugins':['synth','eq']");
        agent.call("set_tempo", "'bpm':240");
        agent.call("play_pattern", "'name':'line','key':'synth','pattern':'a3'");
        JsonNode plain = agent.call("render", "'bars':1");
        assertThat(plain.get("frames").asInt()).isEqualTo(48_000);
        assertThat(plain.at("/features/pitch").asDouble()).isCloseTo(220, within(3.0));

        assertThat(agent.call("set_parameter", "'key':'eq','id':'Master Gain','realValue':-6")
                        .get("realValue")
                        .asDouble())
                .isEqualTo(-6);
        assertThat(agent.call("render", "'bars':1").get("rms").asDouble()
                        / plain.get("rms").asDouble())
                .isCloseTo(0.5, within(0.02));

        agent.call("play_pattern", "'name':'line','pattern':'(notes :synth (transpose 12 \\'a3\\'))'");
        assertThat(agent.call("render", "'bars':1").at("/features/pitch").asDouble())
                .isCloseTo(440, within(5.0));
        assertThat(agent.call(
                                "play_pattern",
                                "'name':'wah','key':'synth','parameter':'cutoff','pattern':'(between 200 4000 (slow 2 (sine)))'")
                        .get("playing")
                        .toString())
                .isEqualTo("[\"line\",\"wah\"]");
        assertThat(agent.call("stop_pattern", "'name':'line'").get("playing").toString())
                .isEqualTo("[\"wah\"]");
        assertThat(agent.error("stop_pattern", "")).contains("name or all");
        assertThat(agent.call("stop_pattern", "'all':true").get("playing")).isEmpty();
    }

    @Test
    void aLongListIsPagedAndSearched() {
        String bundle = "'path':'" + Fixtures.bundle("unruly") + "'";
        assertThat(agent.error("load_plugin", bundle)).contains("give class one of");
        agent.call("load_plugin", bundle + ",'class':'Many'");
        JsonNode first = agent.result("list_parameters", "'limit':3");
        assertThat(Agent.json(first.get(0))).hasSize(3);
        assertThat(Agent.json(first.get(1)).toString()).isEqualTo("{\"total\":3000,\"nextOffset\":3}");
        JsonNode last = agent.result("list_parameters", "'offset':2999");
        assertThat(last).hasSize(1);
        String title = Agent.json(last.get(0)).at("/0/title").asString();
        assertThat(agent.call("list_parameters", "'search':'" + title.toUpperCase(Locale.ROOT) + "'"))
                .isEqualTo(Agent.json(last.get(0)));
        assertThat(agent.call("list_parameters", "'offset':5000")).isEmpty();
    }

    @Test
    void theBuiltInProcessorsAreListedLoadedAndRendered() {
        assertThat(agent.call("list_available_plugins", "").toString()).contains("\"Twiddle Sampler\"");
        agent.call("load_plugin", "'path':'Twiddle Sampler'");
        agent.call("play_pattern", "'name':'beat','pattern':'bd sd'");
        assertThat(agent.call("render", "'bars':1").get("peak").asDouble()).isGreaterThan(0.1);
        agent.call("stop_pattern", "'name':'beat'");
        String chain = "'bars':1,'chain':[{'plugin':'Twiddle Sampler','notes':'bd'},{'plugin':'Twiddle Reverb'}]";
        assertThat(agent.call("render", chain).get("peak").asDouble()).isGreaterThan(0.1);
    }

    @Test
    void theEditorComesAsAPictureWhoseHintsNameParameters() {
        agent.call("load_plugin", "'path':'Twiddle Synth'");
        JsonNode editor = agent.result("get_editor", "");
        assertThat(Base64.getDecoder().decode(editor.at("/1/data").asString())).startsWith(0x89, 'P', 'N', 'G');
        JsonNode control = Agent.json(editor.get(0)).at("/controls/0");
        assertThat(agent.call("set_parameter", "'value':1,'hint':" + control.get("hint"))
                        .get("id"))
                .isEqualTo(control.get("id"));
    }

    @Test
    void aPluginThatPrintsLeavesTheStreamWhole() throws IOException {
        agent.call("load_plugin", "'path':'fatal'");
        agent.call("render", "'chain':[{'plugin':'fatal'}],'seconds':0.1");
        String[] calls = new String[100];
        Arrays.fill(calls, Agent.request("get_parameter", "'id':0"));
        agent.send(calls);
        assertThat(agent.receive())
                .hasSize(100)
                .allMatch(result -> result.toString().contains("Fault"));
        assertThat(Files.readString(home.resolve("stderr"))).contains("fatal says hello on stdout");
    }

    @Test
    void onlyPluginsOnTheSearchPathLoad() throws IOException {
        Path outside = Fixtures.bundle("probe");
        Path link = Files.createSymbolicLink(folder.resolve("link.vst3"), outside);
        String climb = Fixtures.bundle("fatal").getParent() + "/../"
                + outside.getParent().getFileName() + "/probe.vst3";
        for (Object name : List.of(outside, link, climb, Silent.class.getName(), "")) {
            assertThat(agent.error("load_plugin", "'path':'" + name + "'")).contains("search path");
            assertThat(agent.error("render", "'bars':1,'chain':[{'plugin':'" + name + "'}]"))
                    .contains("search path");
        }
        Files.delete(link);
    }

    /** The REPL would load this by its class's name. */
    public static final class Silent implements AudioProcessor {
        @Override
        public void process(AudioBlock block) {}
    }

    @Test
    void filesStayInsideTheFolder() throws IOException {
        assertThat(agent.call("render", "'seconds':0.5,'out':'new/a é.wav','chain':[" + SYNTH + "}]")
                        .get("out")
                        .asString())
                .isEqualTo(folder + "/new/a é.wav");
        assertThat(agent.call(
                                "render",
                                "'input':'new/a é.wav','chain':[{'plugin':'ZamComp','sidechain':'new/a é.wav'}]")
                        .get("frames")
                        .asInt())
                .isEqualTo(24_000);

        Path secret = Files.copy(folder.resolve("new/a é.wav"), home.resolve("secret.wav"));
        Files.createSymbolicLink(folder.resolve("up"), home);
        Files.createSymbolicLink(folder.resolve("link.wav"), secret);
        Files.createSymbolicLink(folder.resolve("dangling.wav"), home.resolve("made.wav"));
        for (Object name : List.of(
                secret,
                "../secret.wav",
                "new/../../secret.wav",
                "up/secret.wav",
                "up/made.wav",
                "link.wav",
                "dangling.wav",
                folder + "-sibling/x.wav",
                "",
                "a\\u0000.wav")) {
            for (String key : List.of("input", "out")) {
                assertThat(agent.error("render", "'bars':1,'" + key + "':'" + name + "'"))
                        .contains("Only files there");
            }
            for (String key : List.of("preset", "midi", "sidechain")) {
                assertThat(agent.error("render", "'bars':1,'chain':[" + SYNTH + ",'" + key + "':'" + name + "'}]"))
                        .contains("Only files there");
            }
        }
        assertThat(agent.error("render", "'bars':1,'input':'secret.wav'")).contains("There is no file");
        assertThat(agent.error("render", "'bars':1,'features':[{'near':{'to':'" + secret + "'}}]"))
                .contains("Expected a keyword");
        assertThat(home.resolve("made.wav")).doesNotExist();
        assertThat(secret).hasSameBinaryContentAs(folder.resolve("new/a é.wav"));
    }

    @Test
    void aPatternIsNeverEvaluated() {
        agent.call("load_plugin", "'path':'Twiddle Synth'");
        String spit = "(spit \\'evaluated\\' 1)";
        for (String code : List.of(
                spit,
                "#=" + spit,
                "(every 2 " + spit + " \\'c4\\')",
                "(signal (fn [t] " + spit + "))",
                "#java.io.FileWriter[\\'evaluated\\']")) {
            assertThat(agent.error("play_pattern", "'name':'a','pattern':'" + code + "'"))
                    .isNotBlank();
        }
        assertThat(agent.error("play_pattern", "'name':'a','pattern':'c4 [e4'")).contains("^");
        assertThat(home.resolve("evaluated")).doesNotExist();
    }

    @Test
    void aRenderIsBounded() {
        assertThat(agent.error("render", "'seconds':" + (RenderTool.MAX_SECONDS + 1)))
                .contains("to 600");
        assertThat(agent.error("render", "'bars':1000,'out':'long.wav','features':[],'chain':[]"))
                .contains("last 2000 seconds", "limit of 600 seconds");
        assertThat(agent.error("render", "'seconds':400,'tail':201")).contains("last 601 seconds");
        agent.call("set_tempo", "'bpm':60");
        assertThat(agent.error("render", "'bars':200")).contains("last 800 seconds");
        assertThat(folder).isDirectoryNotContaining("glob:**{long.wav,.part}");
        assertThat(agent.error(
                        "render", "'bars':1,'chain':[" + (SYNTH + "},").repeat(RenderTool.MAX_CHAIN) + SYNTH + "}]"))
                .contains("limit of 64");
    }
}
