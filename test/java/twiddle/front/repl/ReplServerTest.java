package twiddle.front.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clojure.java.api.Clojure;
import clojure.lang.IDeref;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.ChildJvm;
import twiddle.base.Notices;
import twiddle.session.Session;
import twiddle.testing.Eventually;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;

class ReplServerTest {
    private final ReplServer server = ReplServer.onPort(0);
    private final Nrepl client = new Nrepl(server.port());

    @AfterEach
    void close() throws IOException {
        client.close();
        server.close();
    }

    @Test
    void listensOnLoopbackAlone() throws IOException {
        String port = ":%04X".formatted(server.port());
        String sockets = Files.readString(Path.of("/proc/net/tcp"));
        if (Files.exists(Path.of("/proc/net/tcp6"))) sockets += Files.readString(Path.of("/proc/net/tcp6"));
        assertThat(sockets.lines().map(line -> line.strip().split(" +", -1)[1]).filter(local -> local.endsWith(port)))
                .isNotEmpty()
                .allMatch(local -> local.endsWith("0100007F" + port));
    }

    @Test
    void anErrorIsShortAndItsTraceIsKept() {
        assertThat(client.eval("(fast)").text("err").lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("Wrong number of args");
        assertThat(client.eval("(help :paterns)").text("err"))
                .startsWith("There is no help on paterns.")
                .hasLineCount(1);
        assertThat(client.value("(pos? (count (.getStackTrace *e)))")).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"interrupt", "close"})
    void anEndlessLoopEndsAndWhatFollowedItIsSkipped(String op) throws IOException {
        String id = client.send(
                Map.of(
                        "op", "eval",
                        "code",
                                "(def after false) (do (def spinner (Thread/currentThread)) (println 'go) (loop [] (recur))) (def after true)"));
        Eventually.holds("the loop starts", () -> client.soFar(id).text("out").contains("go"));
        client.await(client.send(Map.of("op", op)));
        try (Nrepl other = new Nrepl(server.port())) {
            Eventually.holds(
                    "its thread ends", () -> other.value("(.isAlive spinner)").equals("false"));
            assertThat(other.value("after")).isEqualTo("false");
        }
        assertThat(client.soFar(id).text("status")).doesNotContain("error");
        if (op.equals("interrupt")) assertThat(client.value("(+ 1 2)")).isEqualTo("3");
    }

    @Test
    void anInfiniteSequenceIsCutShortWhicheverPrinterIsUsed() {
        assertThat(client.value("(range)")).startsWith("(0 1 2").endsWith("99 ...)");
        String id = client.send(
                Map.of("op", "eval", "code", "(range)", "nrepl.middleware.print/print", "nrepl.util.print/pr"));
        assertThat(client.await(id).text("status")).contains("truncated");
    }

    @Test
    void aLoadedFileGetsTheSameTreatment() {
        String id =
                client.send(Map.of("op", "load-file", "file", "(range)", "file-name", "a.clj", "file-path", "a.clj"));
        assertThat(client.await(id).text("value")).endsWith("99 ...)");
    }

    @Test
    void noticesReachClientsDuringAnEvaluationAndBetweenThem() {
        assertThat(client.eval("(twiddle.base.Notices/say \"mine\")").text("err"))
                .isEqualTo("twiddle: mine\n");
        Notices.say("later");
        Eventually.holds("it arrives", () -> client.errors().contains("twiddle: later\n"));
    }

    @Test
    void aLongSessionDoesNotPileUpClassLoaders() {
        String depth =
                "(count (take-while some? (iterate #(.getParent %) (.getContextClassLoader (Thread/currentThread)))))";
        String first = client.value(depth);
        for (int i = 0; i < 5; i++) client.value("1");
        assertThat(client.value(depth)).isEqualTo(first);
    }

    @Test
    void messagesThatAreSentInARowAreEvaluatedInOrder() {
        client.value("(def arrived (atom []))");
        for (int i = 0; i < 100; i++) client.send(Map.of("op", "eval", "code", "(swap! arrived conj " + i + ") nil"));
        assertThat(client.value("(= (range 100) @arrived)")).isEqualTo("true");
    }

    @Test
    void aCtlIsMadeInItsTurnAndCanBeUndone() {
        client.value("(plugin :quick \"Twiddle Synth\")");
        String cutoff = "(Math/round (:value (param :quick :cutoff)))";
        try {
            assertThat(client.value("(ctl :quick :cutoff 500) " + cutoff)).isEqualTo("nil 500");
            client.value("(ctl :quick :cutoff \"2 kHz\")");
            assertThat(client.value("(undo) " + cutoff)).endsWith(" 500");

            assertThat(client.eval("(ctl :quick :cutof 600)").text("err"))
                    .isEqualTo(":quick has no parameter :cutof. Did you mean :cutoff?\n");

            client.value("(def latch (promise))");
            String before = client.send(Map.of("op", "eval", "code", "(println 'in) @latch " + cutoff));
            Eventually.holds("it waits", () -> client.soFar(before).text("out").contains("in"));
            String after = client.send(Map.of("op", "eval", "code", "(ctl :quick :cutoff 700)"));
            client.await(client.send(Map.of("op", "describe")));
            Clojure.var("clojure.core", "deliver").invoke(((IDeref) Clojure.var("user", "latch")).deref(), 1);
            assertThat(client.await(before).text("value")).endsWith(" 500");
            client.await(after);
            assertThat(client.value(cutoff)).isEqualTo("700");

            client.value("(ns own-ctl) (defn ctl [& _] :mine)");
            assertThat(client.value("(ctl :quick :cutoff 800)")).isEqualTo(":mine");
            assertThat(client.value("(in-ns 'user) " + cutoff)).endsWith(" 700");
        } finally {
            Session.closeShared();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "column", "out-limit", "nrepl.middleware.print/buffer-size"})
    void aMessageWithAFieldOfTheWrongKindIsAnswered(String field) {
        Nrepl.Reply reply = client.await(client.send(Map.of("op", "eval", "code", "1", field, "seven")));
        assertThat(reply.text("err")).contains("but is \"seven\"");
        assertThat(client.value("(+ 1 2)")).isEqualTo("3");
    }

    @Test
    void interruptingOutputLeavesAUnixSocketOpen(@TempDir Path folder) throws IOException {
        try (ReplServer _ = ReplServer.onSocket(folder.resolve("repl"));
                Nrepl local = new Nrepl(UnixDomainSocketAddress.of(folder.resolve("repl")))) {
            String id = local.send(Map.of("op", "eval", "code", "(loop [] (println 1) (recur))"));
            Eventually.holds("it prints", () -> !local.soFar(id).text("out").isEmpty());
            local.await(local.send(Map.of("op", "interrupt", "interrupt-id", id)));
            assertThat(local.value("(+ 1 2)")).isEqualTo("3");
        }
    }

    @Test
    void completesForEditors() {
        String id = client.send(Map.of("op", "completions", "prefix", "degr"));
        assertThat(client.await(id).text("completions")).contains("degrade");
    }

    @Test
    void aPortInUseIsNamed() {
        assertThatThrownBy(() -> ReplServer.onPort(server.port()))
                .hasMessageContaining("port " + server.port() + ": Address already in use");
    }

    @Test
    void aUnixSocketIsPrivateAndReplacesOnlyADeadOne(@TempDir Path folder) throws IOException {
        Path socket = folder.resolve("repl");
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(socket))
                .close();
        try (ReplServer _ = ReplServer.onSocket(socket);
                Nrepl local = new Nrepl(UnixDomainSocketAddress.of(socket))) {
            assertThatThrownBy(() -> ReplServer.onSocket(socket)).hasMessageContaining("in use");
            assertThat(local.value("(+ 1 2)")).isEqualTo("3");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)))
                    .isEqualTo("rw-------");
        }
        assertThat(socket).doesNotExist();
        Files.writeString(socket, "precious");
        assertThatThrownBy(() -> ReplServer.onSocket(socket)).hasMessageContaining(socket.toString());
        assertThat(socket).hasContent("precious");
    }

    @Test
    void nreplsOwnCommandLineClientConnects() {
        List<String> arguments =
                List.of("-m", "nrepl.cmdline", "--connect", "--host", "127.0.0.1", "--port", "" + server.port());
        try (Program program = new Program(ChildJvm.command(clojure.main.class, List.of(), arguments))) {
            assertThat(program.finish("(map :value (events (fast 2 \"c4 e4\") 0 1))\n(exit)\n")
                            .out())
                    .contains("(60 64 60 64)");
        }
    }
}
