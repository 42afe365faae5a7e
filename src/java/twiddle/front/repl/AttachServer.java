package twiddle.front.repl;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.wrapper.InstanceSummary;
import twiddle.wrapper.WrapperInstance;
import twiddle.wrapper.WrapperServer;

/**
 * Lets {@code twiddle attach} find the instances in a DAW, on a Unix socket that only this user can reach. Whoever can
 * reach nREPL can run any code, so an instance serves that only for as long as someone is attached.
 *
 * <p>The server writes the instances. The client may then write one's number and a port, and is given the port that nREPL
 * has taken, or 0 and a reason. All are as {@link DataOutputStream} writes them.
 */
public final class AttachServer implements AutoCloseable {
    private final WrapperServer instances;
    private final Path link =
            links().resolve(Long.toString(ProcessHandle.current().pid()));
    private final ServerSocketChannel server;

    /** A socket's path must be short, so it is in a temporary folder, and a link to it is in this one. */
    static Path links() {
        return Folders.state().resolve("wrapper");
    }

    public AttachServer(WrapperServer instances) {
        this.instances = instances;
        try {
            Files.createDirectories(links());
            linksLeft().stream()
                    .filter(old -> old.equals(link) || !isOfLiveProcess(old))
                    .forEach(AttachServer::remove);
            Path socket = Files.createTempDirectory("twiddle-attach").resolve("socket");
            server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
            Files.createSymbolicLink(link, socket);
        } catch (IOException e) {
            throw FileErrors.of("write", link, e);
        }
        Thread.ofPlatform().name("twiddle-attach").daemon().start(this::accept);
    }

    static List<Path> linksLeft() {
        try (Stream<Path> files = Files.list(links())) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("\\d{1,9}"))
                    .sorted()
                    .toList();
        } catch (IOException _) {
            return List.of();
        }
    }

    private static boolean isOfLiveProcess(Path link) {
        return ProcessHandle.of(Long.parseLong(String.valueOf(link.getFileName())))
                .isPresent();
    }

    private static void remove(Path link) {
        try {
            Path socket = Files.readSymbolicLink(link);
            Files.delete(link);
            Files.delete(socket);
            Files.delete(Objects.requireNonNull(socket.getParent()));
        } catch (IOException _) {
            // The system clears temporary folders too.
        }
    }

    private void accept() {
        try {
            while (true) {
                SocketChannel client = server.accept();
                Thread.ofPlatform().name("twiddle-attached").daemon().start(() -> serve(client));
            }
        } catch (IOException _) {
            // Closed.
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            DataInputStream in = new DataInputStream(Channels.newInputStream(client));
            DataOutputStream out = new DataOutputStream(Channels.newOutputStream(client));
            List<InstanceSummary> all =
                    instances.instances().stream().map(WrapperInstance::summary).toList();
            out.writeInt(all.size());
            for (InstanceSummary each : all) {
                out.writeInt(each.number());
                out.writeUTF(each.track());
                out.writeUTF(each.plugins().stream().limit(8).collect(Collectors.joining(", ")));
            }
            attach(in.readInt(), in.readInt(), client, out);
        } catch (IOException _) {
            // The client has gone, or only wanted the list.
        }
    }

    private void attach(int number, int port, SocketChannel client, DataOutputStream out) throws IOException {
        try {
            WrapperInstance instance = instances.find(Optional.of(Integer.toString(number)));
            try (ReplServer repl = ReplServer.onPort(port, instance.session())) {
                out.writeInt(repl.port());
                instance.onClose(() -> hangUp(client));
                int _ = client.read(ByteBuffer.allocate(1));
            }
        } catch (TwiddleException e) {
            out.writeInt(0);
            out.writeUTF(TwiddleException.describe(e));
        }
    }

    private static void hangUp(SocketChannel client) {
        try {
            client.close();
        } catch (IOException _) {
            // It is closed either way.
        }
    }

    @Override
    public void close() throws IOException {
        remove(link);
        server.close();
    }
}
