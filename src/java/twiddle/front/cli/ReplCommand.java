package twiddle.front.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twiddle.base.AtomicFile;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.front.repl.Evaluator;
import twiddle.front.repl.ReplServer;
import twiddle.front.repl.TerminalRepl;
import twiddle.session.Session;

/** What twiddle does when it is given no command. */
final class ReplCommand {
    private static final Path PORT_FILE = Path.of(".nrepl-port");
    private static final int MAX_PORT = 65_535;

    @Option(names = "--headless", description = "Run the nREPL server alone, until a signal ends it.")
    boolean headless;

    @Option(names = "--port", paramLabel = "N", description = "nREPL's port on 127.0.0.1. The default is any free one.")
    int port;

    @Option(names = "--socket", paramLabel = "FILE", description = "Serve nREPL on a Unix socket instead of a port.")
    @Nullable
    String socket;

    void run(Startup startup) {
        Plain.integer(port, "--port", 0, MAX_PORT);
        if (socket != null && port != 0) throw new TwiddleException("Give --port or --socket, not both.");
        if (headless) {
            serve(startup);
            new Semaphore(0).acquireUninterruptibly();
        } else {
            Terminal terminal = TerminalRepl.openTerminal();
            Evaluator evaluator = serve(startup);
            System.out.println("(help) lists the functions. Ctrl-C interrupts, Ctrl-D quits.");
            new TerminalRepl(terminal, evaluator).run();
        }
    }

    private Evaluator serve(Startup startup) {
        Evaluator evaluator = startup.beginEvaluating();
        ReplServer server = socket == null ? ReplServer.onPort(port) : ReplServer.onSocket(UserFiles.path(socket));
        startup.atExit(server);
        System.out.println("twiddle on " + Session.shared().openDevice());
        Session.shared().autosave();
        if (socket == null) publish(Integer.toString(server.port()), startup);
        System.out.println(server.announcement());
        return evaluator;
    }

    private static void publish(String port, Startup startup) {
        try {
            AtomicFile.write(PORT_FILE, port);
            startup.atExit(() -> withdraw(port));
        } catch (TwiddleException e) {
            Notices.say(e.getMessage() + " Give your editor the port by hand.");
        }
    }

    /** Unless another REPL has been started in this folder since. */
    private static void withdraw(String port) throws IOException {
        if (Files.exists(PORT_FILE) && Files.readString(PORT_FILE).equals(port)) Files.delete(PORT_FILE);
    }
}
