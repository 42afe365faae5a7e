package twiddle.front.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.front.cli.Main;
import twiddle.testing.Agent;
import twiddle.testing.Eventually;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** What the official client would never send to {@code twiddle mcp}. */
class StdioTest {
    private static final String EARLY = """
            not json

            [1]
            {"jsonrpc":"1.0","id":7,"method":"ping"}
            {"jsonrpc":"2.0","id":8,"method":1}
            {"jsonrpc":"2.0","id":9,"method":"ping","params":"x"}
            {"jsonrpc":"2.0","id":null,"method":"ping"}
            {"jsonrpc":"2.0","id":10,"method":"initialize"}
            {"jsonrpc":"2.0","id":11,"method":"tools/call","params":{"name":"render","arguments":[]}}
            {"jsonrpc":"2.0","id":"early","method":"ping"}
            """;
    private static final String CANCEL = """
            {"jsonrpc":"2.0","method":"notifications/cancelled","params":{}}
            {"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":2}}
            """;
    private static final String HELLO = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},\
            "clientInfo":{"name":"test","version":"1"}}}
            {"jsonrpc":"2.0","method":"notifications/initialized"}
            """;

    @Test
    void badLinesAreAnsweredAndACancellationOrTheEndOfInputEndsACall(@TempDir Path home) throws Exception {
        Path out = home.resolve("stdout");
        Path folder = Files.createDirectory(home.resolve("takes"));
        Process server = Twiddle.command(home, "mcp", "--folder", "takes")
                .redirectOutput(out.toFile())
                .redirectError(home.resolve("stderr").toFile())
                .start();
        try {
            try (Writer in = server.outputWriter(UTF_8)) {
                in.write(EARLY + "x".repeat(Messages.MAX_BYTES + 1) + "\r\n" + HELLO);
                startRender(in, 2, folder);
                in.write(CANCEL);
                in.flush();
                Eventually.holds(
                        "the render to be discarded", () -> folder.toFile().list().length == 0);
                startRender(in, 3, folder);
            }
            assertThat(server.waitFor(Eventually.CAP)).isTrue();
        } finally {
            server.destroyForcibly();
        }
        assertThat(server.exitValue()).isZero();
        assertThat(folder).isEmptyDirectory();
        List<String> answers = List.of(
                "null,'error':{'code':-32700",
                "null,'error':{'code':-32600",
                "7,'error':{'code':-32600",
                "8,'error':{'code':-32600",
                "9,'error':{'code':-32600",
                "null,'error':{'code':-32600",
                "10,'error':{'code':-32602",
                "11,'error':{'code':-32602",
                "'early','result':{}",
                "limit of",
                "serverInfo");
        assertThat(Files.readAllLines(out))
                .filteredOn(line -> !line.contains("\"id\":3,"))
                .zipSatisfy(answers, (line, part) -> assertThat(line).contains(part.replace('\'', '"')));
    }

    private static void startRender(Writer in, int id, Path folder) throws IOException {
        in.write("{\"jsonrpc\":\"2.0\",\"id\":" + id + ",\"method\":\"tools/call\",\"params\":"
                + Agent.request("render", HttpTest.SLOW_RENDER).replace('\'', '"') + "}\n");
        in.flush();
        Eventually.holds("the render to start", () -> folder.toFile().list().length > 0);
    }

    @Test
    void anOrdinaryStartLoadsNoServer(@TempDir Path home) {
        ProcessBuilder command = Twiddle.command(home, "eval", "(mcp-stop)");
        command.command().add(command.command().indexOf(Main.class.getName()), "-Xlog:class+load:file=classes");
        Program.output(command);
        assertThat(home.resolve("classes"))
                .content()
                .contains("twiddle.front.mcp.Mcp ")
                .doesNotContain("org.eclipse.jetty", "io.modelcontextprotocol", "reactor.core", "org.dflib");
    }
}
