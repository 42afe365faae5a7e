package twiddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import clojure.java.api.Clojure;
import clojure.lang.PersistentHashMap;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** An nREPL client with one session. */
public final class Nrepl implements AutoCloseable {
    private final Queue<Map<?, ?>> received = new ConcurrentLinkedQueue<>();
    private final Map<String, List<Map<?, ?>>> byId = new ConcurrentHashMap<>();
    private final SocketChannel channel;
    private String session;
    private int lastId;
    private long lastSent;

    /** All the responses to one request. */
    public record Reply(List<Map<?, ?>> responses) {
        /** What they have under a key such as "value", "out", "err" or "status", joined. */
        public String text(String key) {
            return responses.stream()
                    .filter(response -> response.containsKey(key))
                    .map(response -> asText(response.get(key)))
                    .collect(Collectors.joining(key.equals("out") || key.equals("err") ? "" : " "));
        }
    }

    public Nrepl(int port) {
        this(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    public Nrepl(SocketAddress address) {
        try {
            channel = SocketChannel.open(address);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Clojure.var("clojure.core", "require").invoke(Clojure.read("nrepl.bencode"));
        Thread.ofPlatform().daemon().uncaughtExceptionHandler((_, _) -> {}).start(this::receiveUntilClosed);
        session = await(send(Map.of("op", "clone"))).text("new-session");
    }

    /** The printed values of the forms, which must not fail. */
    public String value(String code) {
        Reply reply = eval(code);
        if (reply.text("status").contains("error")) throw new AssertionError(code + "\n" + reply.text("err"));
        return reply.text("value");
    }

    public Reply eval(String code) {
        return await(send(Map.of("op", "eval", "code", code)));
    }

    /** Returns the request's id without waiting. */
    public String send(Map<String, String> request) {
        Map<String, String> message = new HashMap<>(request);
        message.put("id", Integer.toString(++lastId));
        if (session != null) message.put("session", session);
        // In one piece, as editors send it: a second would wait 40 ms for TCP's delayed acknowledgement.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Clojure.var("nrepl.bencode", "write-bencode").invoke(bytes, PersistentHashMap.create(message));
        try {
            lastSent = System.nanoTime();
            bytes.writeTo(Channels.newOutputStream(channel));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return message.get("id");
    }

    /** The {@link System#nanoTime} at which the last request was handed to the socket. */
    public long lastSent() {
        return lastSent;
    }

    public Reply await(String id) {
        Eventually.holds(
                () -> "an answer to request " + id + " after " + soFar(id).text("err"),
                Eventually.CAP,
                () -> soFar(id).text("status").contains("done"));
        return soFar(id);
    }

    public Reply soFar(String id) {
        return new Reply(List.copyOf(byId.getOrDefault(id, List.of())));
    }

    /** Everything sent as error output on this connection, which includes notices. */
    public String errors() {
        return new Reply(List.copyOf(received)).text("err");
    }

    private void receiveUntilClosed() {
        PushbackInputStream in = new PushbackInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
        while (true) {
            var response =
                    (Map<?, ?>) Clojure.var("nrepl.bencode", "read-bencode").invoke(in);
            received.add(response);
            if (response.containsKey("id")) {
                byId.computeIfAbsent(asText(response.get("id")), _ -> new CopyOnWriteArrayList<>())
                        .add(response);
            }
        }
    }

    private static String asText(Object value) {
        return switch (value) {
            case null -> "";
            case byte[] bytes -> new String(bytes, UTF_8);
            case List<?> items -> items.stream().map(Nrepl::asText).collect(Collectors.joining(" "));
            case Map<?, ?> map -> asText(List.copyOf(map.values()));
            default -> value.toString();
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
