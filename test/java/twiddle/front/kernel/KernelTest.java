package twiddle.front.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class KernelTest {
    @TempDir
    static Path home;

    private static Process client;
    private static BufferedReader answers;

    @BeforeAll
    static void start() throws IOException {
        Jupyter.install(home);
        client = Jupyter.relay(home).redirectError(Redirect.INHERIT).start();
        answers = client.inputReader(UTF_8);
        run("(plugin :synth \"Twiddle Synth\")");
    }

    @AfterAll
    static void itShutsDownWhenAsked() {
        try {
            assertThat(send("shut_down").asInt()).isZero();
        } finally {
            client.destroy();
        }
    }

    @Test
    void aCellShowsWhatItPrintsAndItsLastValue() {
        assertThat(run("(println \"é\") (binding [*out* *err*] (println 'oh)) 1 (+ *1 1)")
                        .get("outputs")
                        .toString())
                .containsSubsequence("\"stdout\"", "é\\n", "\"stderr\"", "oh\\n", "{\"text/plain\":\"2\"}");
        assertThat(run("1 nil").get("outputs")).isEmpty();
        assertThat(run("; nothing").get("outputs")).isEmpty();
        assertThat(run("(stop :none)").at("/outputs/0/text").asString())
                .startsWith("twiddle: ")
                .contains(":none");
        assertThat(shown("(range)", "text/plain")).startsWith("(0 1 2").endsWith("...)");
    }

    @Test
    void anErrorIsWordedAsAtTheReplAndSkipsTheCellsThatWait() {
        JsonNode replies =
                send("execute", "(Thread/sleep 300) (ctl :synth :cutof 1)", "(def ran true)", "(def ran true)");
        assertThat(replies.findValuesAsString("status")).containsExactly("error", "aborted", "aborted");
        assertThat(replies.at("/0/outputs/0/traceback"))
                .singleElement()
                .asString()
                .contains("Did you mean :cutoff?");
        assertThat(shown("[(resolve 'ran) (some? *e)]", "text/plain")).isEqualTo("[nil true]");
    }

    @Test
    void namesKeysAndParametersComplete() {
        assertThat(send("ask", "complete", "(map-edi").get("matches").toString())
                .isEqualTo("[\"map-editor\"]");
        JsonNode reply = send("ask", "complete", "\"🎹\" (ctl :synth :cuto 5)", 21);
        assertThat(reply.get("matches").toString()).isEqualTo("[\":cutoff\"]");
        assertThat(reply.get("cursor_start").asInt()).isEqualTo(16);
        assertThat(send("ask", "is_complete", "(play :a").get("status").asString())
                .isEqualTo("incomplete");
        assertThat(send("ask", "history").get("history")).isEmpty();
    }

    @Test
    void documentationIsOfTheNameAtTheCursorOrOfTheCallAroundIt() {
        assertThat(send("ask", "inspect", "(fast 2 sine)", 10)
                        .at("/data/text~1plain")
                        .asString())
                .startsWith("twiddle.core/sine")
                .contains("Example:");
        assertThat(send("ask", "inspect", "(fast 2 \"c4\")", 7)
                        .at("/data/text~1plain")
                        .asString())
                .startsWith("twiddle.core/fast");
        for (String nothing : List.of("", "no.such/name", "no.Such", "a/")) {
            assertThat(send("ask", "inspect", nothing).get("found").asBoolean()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"(loop [] (recur))", "(loop [] (println 1) (recur))", "(signal (fn [_] (loop [] (recur))))"})
    void anInterruptEndsACellAndTheMusicGoesOn(String endless) {
        run("(play :line (notes :synth \"c3\"))");
        assertThat(send("interrupt", "(println 'started) " + endless)
                        .get("evalue")
                        .asString())
                .isEqualTo("Interrupted.");
        assertThat(shown("(:playing (status))", "text/plain")).isEqualTo("[:line]");
    }

    @Test
    void whatACellPrintsIsBounded() {
        String printed = String.join(
                "", run("(dotimes [_ 3000] (println (.repeat \"x\" 999)))").findValuesAsString("text"));
        assertThat(printed.length()).isBetween(CellOutput.MAX_CHARACTERS, CellOutput.MAX_CHARACTERS + 100);
        assertThat(printed.replace("x", "")).contains("past the limit");
    }

    @Test
    void textFromAPluginStaysText() {
        run("""
                (def hostile "<img src=x onerror='alert(1)'>\\"&")
                (defprocessor rogue {:params [{:key :a :title hostile :map [:list hostile "b"]}]} [block _ _] nil)
                (plugin :rogue rogue)""");
        for (String value : List.of(
                "(params :rogue)",
                "(map-editor :rogue)",
                "(automate :rogue hostile sine)",
                "[{:title hostile}]",
                "(assoc (render {:seconds 0.1}) :warnings [hostile])")) {
            assertThat(shown(value, "text/html"))
                    .contains("&lt;img src=x onerror=&#39;alert(1)&#39;&gt;")
                    .doesNotContain("<img src=x");
        }
    }

    @Test
    void aRenderHoldsItsSound() {
        String html = shown("(render {:chain [{:plugin \"Twiddle Synth\" :notes \"c4\"}] :seconds 0.5})", "text/html");
        byte[] wav = Base64.getDecoder().decode(html.replaceFirst(".*data:audio/wav;base64,([^\"]*).*", "$1"));
        assertThat(wav).startsWith('R', 'I', 'F', 'F').hasSize(44 + 24_000 * 2 * 2);
        assertThat(html).contains("data:image/png;base64,iVBOR");
    }

    private static String shown(String code, String type) {
        return run(code).findValue("data").get(type).asString();
    }

    private static JsonNode run(String code) {
        JsonNode reply = send("execute", code).get(0);
        assertThat(reply.get("status").asString()).as(reply::toString).isEqualTo("ok");
        return reply;
    }

    private static JsonNode send(Object... call) {
        try {
            client.getOutputStream().write((JsonMapper.shared().writeValueAsString(call) + "\n").getBytes(UTF_8));
            client.getOutputStream().flush();
            return JsonMapper.shared().readTree(Objects.requireNonNull(answers.readLine(), "The client ended"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
