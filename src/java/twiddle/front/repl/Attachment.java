package twiddle.front.repl;

import clojure.java.api.Clojure;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.wrapper.InstanceSummary;

/** A hold on an instance in a DAW, which serves nREPL for as long as this process lives. See {@link AttachServer}. */
public final class Attachment {
    private final Candidate instance;
    private final int port;

    private record Candidate(String process, InstanceSummary summary, SocketChannel channel) {}

    private Attachment(Candidate instance, int port) {
        this.instance = instance;
        this.port = port;
    }

    /** To the instance of a number or a track name or, with neither, the only one. With several DAWs, "PID:" goes first. */
    public static Attachment open(Optional<String> wanted, int port) {
        List<Candidate> all = AttachServer.linksLeft().stream()
                .flatMap(link -> ask(link).stream())
                .toList();
        if (all.isEmpty())
            throw new TwiddleException(
                    "No instance of twiddle is ready in a DAW. If one is starting, try again in a moment. Otherwise add the plugin with `twiddle wrapper install`, and put it on a track.");
        List<Candidate> found = wanted.map(name -> matching(all, name)).orElse(all);
        if (found.size() != 1)
            throw unclear(
                    all,
                    wanted.map(name -> (found.isEmpty() ? "No instance is " : "Several instances are ")
                                    + Plain.show(name) + ".")
                            .orElse("There are several instances."));
        Candidate chosen = found.getFirst();
        try {
            DataOutputStream out = new DataOutputStream(Channels.newOutputStream(chosen.channel));
            out.writeInt(chosen.summary.number());
            out.writeInt(port);
            DataInputStream in = new DataInputStream(Channels.newInputStream(chosen.channel));
            int taken = in.readInt();
            if (taken == 0) throw new TwiddleException(in.readUTF());
            return new Attachment(chosen, taken);
        } catch (IOException e) {
            throw new TwiddleException("The instance has gone.", e);
        }
    }

    private static List<Candidate> matching(List<Candidate> all, String name) {
        List<Candidate> inProcess =
                all.stream().filter(each -> name.startsWith(each.process + ":")).toList();
        return inProcess.isEmpty()
                ? InstanceSummary.matching(all, Candidate::summary, name)
                : InstanceSummary.matching(inProcess, Candidate::summary, name.substring(name.indexOf(':') + 1));
    }

    private static TwiddleException unclear(List<Candidate> all, String what) {
        boolean severalDaws = all.stream().map(Candidate::process).distinct().count() > 1;
        return new TwiddleException(what + " Choose one:"
                + all.stream()
                        .map(each -> "\n  twiddle attach " + (severalDaws ? each.process + ":" : "")
                                + printable(each.summary))
                        .collect(Collectors.joining()));
    }

    /** The names are the DAW's and the plugins' text, which must not steer the terminal. */
    private static String printable(InstanceSummary summary) {
        return summary.toString().replaceAll("\\p{Cc}", " ");
    }

    /** None for a process that was killed, and has left its link. */
    private static List<Candidate> ask(Path link) {
        try {
            SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(Files.readSymbolicLink(link)));
            DataInputStream in = new DataInputStream(Channels.newInputStream(channel));
            List<Candidate> found = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                int number = in.readInt();
                String track = in.readUTF();
                List<String> plugins = Stream.of(in.readUTF())
                        .filter(names -> !names.isEmpty())
                        .toList();
                found.add(new Candidate(
                        String.valueOf(link.getFileName()),
                        new InstanceSummary(number, track, false, plugins, List.of()),
                        channel));
            }
            return found;
        } catch (IOException _) {
            return List.of();
        }
    }

    public int port() {
        return port;
    }

    public ReplBackend backend() {
        Clojure.var("clojure.core", "require").invoke(Clojure.read("twiddle.repl.client"));
        return (ReplBackend) Clojure.var("twiddle.repl.client", "connect").invoke(port);
    }

    /** Returns when the instance or its process has gone. */
    public void awaitEnd() {
        try {
            int _ = instance.channel.read(ByteBuffer.allocate(1));
        } catch (IOException _) {
            // That is an end too.
        }
    }

    @Override
    public String toString() {
        return "instance " + printable(instance.summary);
    }
}
