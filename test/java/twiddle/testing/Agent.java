package twiddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import twiddle.base.Folders;

/** The official TypeScript client, through test/mcp/relay.js. Calls are written as JSON with ' for ". */
public final class Agent implements AutoCloseable {
    private static final Path SOURCES = Path.of("test/mcp");

    private final Process node;
    private final BufferedReader answers;

    private Agent(ProcessBuilder like, Redirect errors, List<String> arguments) throws IOException {
        List<String> words =
                new ArrayList<>(List.of("node", installed().resolve("relay.js").toString()));
        words.addAll(arguments);
        node = like.command(words).redirectError(errors).start();
        answers = node.inputReader(UTF_8);
    }

    /** Has the client start the server. */
    public static Agent overStdio(ProcessBuilder server, Path errors) throws IOException {
        return new Agent(
                server,
                Redirect.to(errors.toFile()),
                Stream.concat(Stream.of("stdio"), server.command().stream()).toList());
    }

    /** The transport is "http" or "sse". */
    public static Agent over(String transport, String url, String token) throws IOException {
        return new Agent(new ProcessBuilder(), Redirect.INHERIT, List.of(transport, url, token));
    }

    public JsonNode tools() {
        send("{}");
        return receive().get(0).get("tools");
    }

    /** The whole result of a call that must succeed. */
    public JsonNode result(String tool, String arguments) {
        send(request(tool, arguments));
        JsonNode result = receive().get(0);
        assertThat(result.path("isError").toString()).as(result::toString).isEqualTo("false");
        return result.get("content");
    }

    /** The JSON in the first item of a call that must succeed. */
    public JsonNode call(String tool, String arguments) {
        return json(result(tool, arguments).get(0));
    }

    /** The message of a call that must fail. */
    public String error(String tool, String arguments) {
        send(request(tool, arguments));
        JsonNode result = receive().get(0);
        assertThat(result.path("isError").toString()).as(result::toString).isEqualTo("true");
        return result.at("/content/0/text").asString();
    }

    /** Starts a call, for {@link #cancel} to end. */
    public void begin(String tool, String arguments) {
        send("{'background':true," + request(tool, arguments).substring(1));
        receive();
    }

    public void cancel() {
        send("{'cancel':true}");
        receive();
    }

    public static JsonNode json(JsonNode item) {
        return JsonMapper.shared().readTree(item.get("text").asString());
    }

    public static String request(String tool, String arguments) {
        return "{'name':'" + tool + "','arguments':{" + arguments + "}}";
    }

    /** Makes the calls all at once, without waiting. */
    public void send(String... requests) {
        try {
            node.getOutputStream().write(("[" + String.join(",", requests).replace('\'', '"') + "]\n").getBytes(UTF_8));
            node.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public JsonNode receive() {
        try {
            JsonNode answer =
                    JsonMapper.shared().readTree(Objects.requireNonNull(answers.readLine(), "The client ended"));
            assertThat(answer.get("faults"))
                    .as("what the client found wrong with the stream")
                    .isEmpty();
            return answer.get("results");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A folder with the relay and its packages, which are fetched once for each lock file. */
    private static synchronized Path installed() throws IOException {
        List<String> files = List.of(".npmrc", "package.json", "package-lock.json", "relay.js");
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (String file : files) Files.copy(SOURCES.resolve(file), content);
        Path cache = Files.createDirectories(Folders.home().resolve(".cache/twiddle-test"));
        Path folder = cache.resolve("mcp-" + UUID.nameUUIDFromBytes(content.toByteArray()));
        if (Files.exists(folder)) return folder;
        Path draft = Files.createTempDirectory(cache, "mcp-draft");
        for (String file : files) Files.copy(SOURCES.resolve(file), draft.resolve(file));
        Program.output(new ProcessBuilder("npm", "ci", "--no-audit", "--no-fund").directory(draft.toFile()));
        try {
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.exists(folder)) throw e; // or else a test in another JVM was first
        }
        return folder;
    }

    @Override
    public void close() {
        Stream.concat(node.descendants(), Stream.of(node.toHandle())).toList().forEach(ProcessHandle::destroy);
        node.onExit().join();
    }
}
