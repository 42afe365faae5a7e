package twiddle.front.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Eventually;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** What the official client would never send to {@code twiddle mcp}. */
class StdioTest {
    private static final String HELLO = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},\
            "clientInfo":{"name":"test","version":"1"}}}
            {"jsonrpc":"2.0","method":"notifications/initialized"}
            """;

    @Test
    void badLinesAreAnsweredAndTheEndOfInputEndsACallInProgress(@TempDir Path home) throws Exception {
        Path out = home.resolve("stdout");
        Path folder = Files.createDirectory(home.resolve("takes"));
        Process server = Twiddle.command(home, "mcp", "--folder", "takes")
                .redirectOutput(out.toFile())
                .redirectError(home.resolve("stderr").toFile())
                .start();
        try {
            try (Writer in = server.outputWriter(UTF_8)) {
                in.write("not json\n\n[1]\n" + "x".repeat(Toolbox.MAX_REQUEST_BYTES + 1) + "\r\n" + HELLO);
                in.write("{\"jsonrpc\":\"2.0\",\"id\":2,\"method\":\"tools/call\",\"params\":"
                        + Agent.request("render", HttpTest.SLOW_RENDER).replace('\'', '"') + "}\n");
                in.flush();
                Eventually.holds("the render to start", () -> folder.toFile().list().length > 0);
            }
            assertThat(server.waitFor(Eventually.CAP)).isTrue();
        } finally {
            server.destroyForcibly();
        }
        assertThat(server.exitValue()).isZero();
        assertThat(folder).isEmptyDirectory();
        assertThat(Files.readAllLines(out).subList(0, 4))
                .zipSatisfy(
                        List.of("-32700", "-32700", "limit of", "serverInfo"),
                        (line, part) -> assertThat(line).contains(part));
    }

    @Test
    void anOrdinaryStartLoadsNoServer(@TempDir Path home) {
        ProcessBuilder command = Twiddle.command(home, "eval", "(mcp-stop)");
        command.command().add(1, "-Xlog:class+load:file=classes");
        Program.output(command);
        assertThat(home.resolve("classes"))
                .content()
                .contains("twiddle.front.mcp.Mcp ")
                .doesNotContain("org.eclipse.jetty", "io.modelcontextprotocol", "reactor.core", "org.dflib");
    }
}
