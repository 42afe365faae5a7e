package twiddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import twiddle.base.Folders;
import twiddle.base.UserFiles;
import twiddle.processor.PluginInfo;
import twiddle.vst3.Vst3;
import twiddle.wrapper.WrapperBundle;

/** The wrapper, installed in a folder of its own, where its twiddle also keeps its token and its list of crashes. */
public final class InstalledWrapper implements AutoCloseable {
    public final Path bundle;

    private final Path folder;
    private final List<AutoCloseable> clients = new ArrayList<>();
    private Agent agent;

    /** From the classes under test, with these bundles on its search path. */
    public InstalledWrapper(Path folder, Path... plugins) throws IOException {
        this(folder, 0, Twiddle.command(folder).command(), plugins);
    }

    public InstalledWrapper(Path folder, int port, List<String> twiddle, Path... plugins) throws IOException {
        this.folder = folder;

        String search = Arrays.stream(plugins)
                .map(plugin -> plugin.getParent().toString())
                .collect(Collectors.joining(":"));
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                "exec \"$@\" 2>>\"$0\"",
                folder.resolve("log").toString(),
                "env",
                "XDG_STATE_HOME=" + folder.resolve(".state"),
                "XDG_CACHE_HOME=" + Folders.cache().getParent(),
                "VST3_PATH=" + search));
        command.addAll(twiddle);
        command.addAll(List.of("wrapper", "serve", "--mcp-port=" + port, "--folder=" + folder));
        bundle = WrapperBundle.install(folder.resolve(".vst3"), command);
    }

    public PluginInfo effect() {
        return Vst3.classes(bundle).getFirst();
    }

    public PluginInfo instrument() {
        return Vst3.classes(bundle).getLast();
    }

    /** Its twiddle, if one is running. */
    public Optional<ProcessHandle> process() {
        return ProcessHandle.allProcesses()
                .filter(process -> commandLine(process).contains("\0--folder=" + folder + "\0"))
                .findFirst();
    }

    /** ProcessHandle gives no more than a page of it. */
    private static String commandLine(ProcessHandle process) {
        try {
            return new String(Files.readAllBytes(Path.of("/proc/" + process.pid() + "/cmdline")), UTF_8);
        } catch (IOException _) {
            return "";
        }
    }

    /** The port that twiddle says it serves MCP on. */
    public int awaitPort() {
        Pattern announcement = Pattern.compile("MCP: http://127.0.0.1:(\\d+)/");
        Path log = folder.resolve("log");
        Eventually.holds(
                "the port",
                () -> Files.exists(log)
                        && announcement.matcher(UserFiles.text(log)).find());
        return Integer.parseInt(announcement
                .matcher(UserFiles.text(log))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    /** A client of the twiddle that is running or about to. */
    public Agent agent() {
        if (agent == null) agent = agentOn(awaitPort());
        return agent;
    }

    private Agent agentOn(int served) {

        try {
            Agent made = Agent.over(
                    "http",
                    "http://127.0.0.1:" + served + "/mcp",
                    Files.readString(folder.resolve(".state/twiddle/mcp-token")).strip());
            clients.add(made);
            return made;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean isListening(int port) {
        try (Socket _ = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    /** After twiddle has ended. */
    public void forgetAgent() throws IOException {
        agent = null;
        Files.delete(folder.resolve("log"));
    }

    public JsonNode awaitInstances(int count) {
        Eventually.holds(
                count + " instances", () -> agent().call("list_instances", "").size() == count);
        return agent().call("list_instances", "");
    }

    /** Through {@code twiddle attach}. */
    public Nrepl attach(String instance) {
        Program attach = new Program(Twiddle.command(folder, "attach", "--headless", instance));
        clients.add(attach);
        Nrepl repl = new Nrepl(Twiddle.port(attach));
        clients.add(repl);
        return repl;
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable client : clients.reversed()) client.close();
    }
}
