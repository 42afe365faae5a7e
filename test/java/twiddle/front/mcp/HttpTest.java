package twiddle.front.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.UserFiles;
import twiddle.testing.Agent;
import twiddle.testing.Eventually;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** An agent beside a performer, who is at an nREPL prompt. */
class HttpTest {
    static final String SLOW_RENDER =
            "'seconds':600,'out':'slow.wav','chain':[" + "{'plugin':'ZamTube'},".repeat(8) + "{'plugin':'ZamTube'}]";

    @TempDir
    static Path home;

    private static Program twiddle;
    private static Nrepl performer;
    private int port;

    @BeforeAll
    static void start() {
        twiddle = new Program(Twiddle.command(home, "--headless", "--device", "silent"));
        performer = new Nrepl(Twiddle.port(twiddle));
        performer.value("(plugin :synth \"Twiddle Synth\")");
    }

    @AfterAll
    static void stop() throws IOException {
        performer.close();
        twiddle.close();
    }

    @AfterEach
    void stopServing() {
        performer.value("(mcp-stop)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http", "sse"})
    void bothSeeEachOthersChanges(String transport) throws IOException {
        serve("");
        try (Agent agent = connect(transport)) {
            performer.value("(ctl :synth :cutoff 500)");
            assertThat(agent.call("get_parameter", "'id':'cutoff'")
                            .get("realValue")
                            .asDouble())
                    .isEqualTo(500);
            agent.call("set_parameter", "'id':'cutoff','realValue':'2 kHz'");
            assertThat(performer.value("(:value (param :synth :cutoff))")).isEqualTo("2000.0");
            agent.call("play_pattern", "'name':'thème','pattern':'c3 e3'");
            assertThat(performer.value("(:playing (status))")).isEqualTo("[:thème]");
            assertThat(agent.error("get_parameter", "'id':123456")).contains("123456");
            assertThat(agent.error("render", "'bars':1,'out':'x.wav'")).contains("No folder was chosen");
            agent.send(Collections.nCopies(30, Agent.request("get_status", "")).toArray(String[]::new));
            assertThat(agent.receive())
                    .hasSize(30)
                    .allMatch(result -> result.toString().contains("thème"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"http", "sse"})
    void cancellingOrStoppingEndsACallAndStoppingFreesThePort(String transport) throws IOException {
        Path folder = Files.createDirectory(home.resolve(transport));
        serve(":folder \"" + transport + "\"");
        try (Agent agent = connect(transport)) {
            agent.begin("render", SLOW_RENDER);
            Eventually.holds("the render to start", () -> folder.toFile().list().length > 0);
            agent.cancel();
            Eventually.holds("the render to be discarded", () -> folder.toFile().list().length == 0);
            agent.call("get_loaded_plugin", ""); // the client would now report an answer to what it cancelled

            agent.begin("render", SLOW_RENDER);
            Eventually.holds("the render to start", () -> folder.toFile().list().length > 0);
            performer.value("(mcp-stop)");
            Eventually.holds("the render to be discarded", () -> folder.toFile().list().length == 0);
        }
        assertThat(performer.value("(:port (mcp-start {:port " + port + "}))")).isEqualTo(Integer.toString(port));
    }

    @Test
    void everyEndpointChecksHostOriginTokenAndSize() throws IOException {
        serve("");
        String host = "Host: 127.0.0.1:" + port;
        String token = "Authorization: Bearer " + token();
        for (String request : List.of("POST /mcp", "GET /mcp", "DELETE /mcp", "GET /sse", "POST /message")) {
            assertThat(status(request, "", host)).isEqualTo(401);
            assertThat(status(request, "", host, token + "0")).isEqualTo(401);
            assertThat(status(request, "", "Host: rebound.invalid:" + port, token))
                    .isEqualTo(403);
            assertThat(status(request, "", host, token, "Origin: http://page.invalid"))
                    .isEqualTo(403);
            assertThat(status(request, "", host, token, "Origin: null")).isEqualTo(403);
            assertThat(status(request, "", host, token, "Content-Length: " + (Messages.MAX_BYTES + 1)))
                    .isEqualTo(413);
        }
        int size = Messages.MAX_BYTES + 1;
        String chunks = Integer.toHexString(size) + "\r\n" + " ".repeat(size) + "\r\n0\r\n\r\n";
        assertThat(status(
                        "POST /mcp",
                        chunks,
                        host,
                        token,
                        "Transfer-Encoding: chunked",
                        "Content-Type: application/json",
                        "Accept: application/json, text/event-stream"))
                .isEqualTo(413);
        assertThat(status("GET /sse", "", "Host: localhost:" + port, token, "Origin: http://localhost:" + port))
                .isEqualTo(200);
    }

    @Test
    void aBadMessageOrVersionIsRefused() throws IOException {
        serve(":token false");
        for (String path : List.of("/mcp", "/message")) {
            assertThat(refusal(path, "{")).contains("-32700");
            assertThat(refusal(path, "")).contains("-32700");
            assertThat(refusal(path, "[1]")).contains("-32600");
            assertThat(refusal(path, "null")).contains("-32600");
        }
        String host = "Host: 127.0.0.1:" + port;
        assertThat(status("DELETE /mcp", "", host, "Mcp-Session-Id: gone", "MCP-Protocol-Version: 2025-06-18"))
                .isEqualTo(404);
        assertThat(status("DELETE /mcp", "", host, "Mcp-Session-Id: gone", "MCP-Protocol-Version: 1999-01-01"))
                .isEqualTo(400);
    }

    @Test
    void itListensOnLoopbackAlone() throws IOException {
        serve("");
        String listening = ":%04X 0+:0000 0A".formatted(port);
        assertThat(Stream.of("tcp", "tcp6")
                        .map(Path.of("/proc/net")::resolve)
                        .filter(Files::exists)
                        .flatMap(table -> UserFiles.text(table).lines()))
                .filteredOn(line -> line.matches(".*" + listening + ".*"))
                .singleElement()
                .asString()
                .containsPattern("0100007F" + listening);
    }

    @Test
    void theTokenIsPrivateAndKeptUnlessTheUserChoosesOtherwise() throws IOException {
        serve("");
        String kept = token();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(tokenFile())))
                .isEqualTo("rw-------");
        assertThat(performer.value("(mcp-start {:port 0})"))
                .contains(tokenFile().toString(), ":" + port + "/mcp")
                .doesNotContain(kept);
        assertThat(performer.eval("(mcp-start {:port 0 :token false})").text("err"))
                .contains("(mcp-stop)");
        serve(":token \"a-token-of-my-own\"");
        assertThat(status("GET /sse", "", "Host: 127.0.0.1:" + port, "Authorization: Bearer " + kept))
                .isEqualTo(401);
        assertThat(status("GET /sse", "", "Host: 127.0.0.1:" + port, "Authorization: bearer a-token-of-my-own"))
                .isEqualTo(200);
        serve(":token false");
        assertThat(status("GET /sse", "", "Host: 127.0.0.1:" + port)).isEqualTo(200);
        serve("");
        assertThat(token()).isEqualTo(kept);
    }

    @Test
    void badOptionsAreNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            assertThat(performer
                            .eval("(mcp-start {:port " + taken.getLocalPort() + "})")
                            .text("err"))
                    .contains("port " + taken.getLocalPort(), "in use", ":port");
        }
        assertThat(performer.eval("(mcp-start {:port 0 :folder \"nowhere\"})").text("err"))
                .contains("no folder nowhere");
        assertThat(performer.eval("(mcp-start {:port 0 :token \"short\"})").text("err"))
                .contains("at least 16");
        Path open = Files.writeString(home.resolve("open-token"), "0123456789abcdef");
        Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rw-r--r--"));
        assertThatThrownBy(() -> AccessToken.keptIn(open)).hasMessageContaining("open to other users");
    }

    @Test
    void theDefaultPortIsTheWrappers() {
        assertThat(HttpSettings.of(null).port()).isEqualTo(8771);
    }

    private void serve(String options) {
        port = Integer.parseInt(performer.value("(do (mcp-stop) (:port (mcp-start {:port 0 " + options + "})))"));
    }

    private Agent connect(String transport) throws IOException {
        return Agent.over(transport, "http://127.0.0.1:" + port + (transport.equals("sse") ? "/sse" : "/mcp"), token());
    }

    private static Path tokenFile() {
        return home.resolve(".state/twiddle/mcp-token");
    }

    private static String token() throws IOException {
        return Files.readString(tokenFile()).strip();
    }

    private String refusal(String path, String body) throws IOException {
        var post = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
        post.setDoOutput(true);
        post.getOutputStream().write(body.getBytes(UTF_8));
        assertThat(post.getResponseCode()).isEqualTo(400);
        try (var answer = post.getErrorStream()) {
            return new String(answer.readAllBytes(), UTF_8);
        }
    }

    /** By hand, since Java's HTTP client will not send a Host of the caller's choice. */
    private int status(String request, String body, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.ofLiteral("127.0.0.1"), port)) {
            socket.setSoTimeout((int) Eventually.CAP.toMillis());
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return Integer.parseInt(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .readLine()
                    .split(" ", -1)[1]);
        }
    }
}
