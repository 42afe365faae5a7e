package twiddle.front.repl;

import clojure.java.api.Clojure;
import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import twiddle.base.FileErrors;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.session.Session;

/** An nREPL server. Whoever can connect can run any code, so it listens only on loopback or on a Unix socket. */
public final class ReplServer implements AutoCloseable {
    private static final int FILE_TYPE = 0xF000;
    private static final int SOCKET = 0xC000;

    private final NoticeBroadcast audience = new NoticeBroadcast();
    private final Closeable server;
    private final int port;
    private final @Nullable Path socket;

    /** Port 0 is any free one. */
    public static ReplServer onPort(int port) {
        return new ReplServer(port, null, null, null);
    }

    /** The same for one of the sessions of a process that has several. */
    static ReplServer onPort(int port, Session session) {
        return new ReplServer(port, null, null, session);
    }

    public static ReplServer onSocket(Path socket) {
        try {
            removeIfAbandoned(socket);
            if (Files.exists(socket, LinkOption.NOFOLLOW_LINKS)) throw cannotListen(socket, "Address already in use");
            return bindPrivately(socket);
        } catch (IOException e) {
            throw FileErrors.of("listen on", socket, e);
        }
    }

    /** A socket is made with the user's umask, so it gets its name only once nobody else can connect to it. */
    private static ReplServer bindPrivately(Path socket) throws IOException {
        String hidden = "." + Integer.toHexString(ThreadLocalRandom.current().nextInt(1 << 20));
        Path folder = Files.createDirectory(
                socket.resolveSibling(hidden),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Path bound = folder.resolve("s");
        try {
            ReplServer server = new ReplServer(0, bound, socket, null);
            try {
                Files.setPosixFilePermissions(bound, PosixFilePermissions.fromString("rw-------"));
                Files.createLink(socket, bound);
            } catch (IOException e) {
                server.stop();
                throw e;
            }
            return server;
        } finally {
            Folders.discard(folder);
        }
    }

    private static TwiddleException cannotListen(Object where, @Nullable String reason) {
        return new TwiddleException("nREPL cannot listen on " + where + ": " + reason + ". Choose another.");
    }

    private ReplServer(int wantedPort, @Nullable Path bound, @Nullable Path socket, @Nullable Session session) {
        this.socket = socket;
        Clojure.var("clojure.core", "require").invoke(Clojure.read("twiddle.repl.server"));
        Evaluator.repl("refer-in-user").invoke();
        Evaluator.repl("refer-tools-in-user").invoke();
        try {
            List<?> started = start(wantedPort, bound == null ? null : bound.toString(), session);
            port = started.getFirst() instanceof Number number ? number.intValue() : 0;
            server = (Closeable) started.getLast();
        } catch (IOException e) {
            audience.close();
            throw cannotListen(socket == null ? "port " + wantedPort : socket, e.getMessage());
        }
    }

    @SuppressWarnings("CheckedExceptionNotThrown") // Clojure throws it undeclared
    private List<?> start(int wantedPort, @Nullable String path, @Nullable Session session) throws IOException {
        return (List<?>) Clojure.var("twiddle.repl.server", "start").invoke(wantedPort, path, audience, session);
    }

    /** A process that is killed leaves its socket file behind. */
    private static void removeIfAbandoned(Path socket) throws IOException {
        if (!Files.exists(socket, LinkOption.NOFOLLOW_LINKS)) return;
        int mode = (Integer) Files.getAttribute(socket, "unix:mode", LinkOption.NOFOLLOW_LINKS);
        if ((mode & FILE_TYPE) != SOCKET) return;
        try {
            SocketChannel.open(UnixDomainSocketAddress.of(socket)).close();
        } catch (ConnectException _) {
            Files.delete(socket);
        }
    }

    /** 0 on a Unix socket. */
    public int port() {
        return port;
    }

    /** In nREPL's own words, which editors look for when they start a REPL themselves. */
    public String announcement() {
        return socket == null ? announcement(port) : "nREPL server listening on nrepl+unix:" + socket.toAbsolutePath();
    }

    public static String announcement(int port) {
        return "nREPL server started on port " + port + " on host 127.0.0.1 - nrepl://127.0.0.1:" + port;
    }

    @Override
    public void close() throws IOException {
        stop();
        if (socket != null) Files.deleteIfExists(socket);
    }

    private void stop() throws IOException {
        audience.close();
        server.close();
    }
}
