package twiddle.front.cli;

import java.util.concurrent.Semaphore;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.front.repl.Evaluator;
import twiddle.front.repl.ReplServer;
import twiddle.front.repl.TerminalRepl;
import twiddle.session.Session;

/** What twiddle does when it is given no command. */
final class ReplCommand {
    static final int MAX_PORT = 65_535;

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
        if (socket == null) PortFile.publish(Integer.toString(server.port()), startup);
        System.out.println(server.announcement());
        return evaluator;
    }
}
