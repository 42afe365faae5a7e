package twiddle.front.cli;

import java.util.Optional;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import twiddle.data.Plain;
import twiddle.front.repl.Attachment;
import twiddle.front.repl.ReplServer;
import twiddle.front.repl.TerminalRepl;

@Command(name = "attach", description = "A REPL on an instance of twiddle in a DAW, and nREPL for editors.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class AttachCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(
            arity = "0..1",
            paramLabel = "INSTANCE",
            description = "Its number or its track's name. Not needed if there is only one.")
    @Nullable
    String instance;

    @Option(names = "--headless", description = "Only keep nREPL open, until a signal ends it.")
    boolean headless;

    @Option(names = "--port", paramLabel = "N", description = "nREPL's port on 127.0.0.1. The default is any free one.")
    int port;

    @Override
    public void run() {
        Plain.integer(port, "--port", 0, ReplCommand.MAX_PORT);
        Attachment attachment = Attachment.open(Optional.ofNullable(instance), port);
        main.startup.beginWithoutPlugins();
        PortFile.publish(Integer.toString(attachment.port()), main.startup);
        System.out.println("twiddle in a DAW, " + attachment);
        System.out.println(ReplServer.announcement(attachment.port()));
        if (headless) exitWith(attachment);
        Terminal terminal = TerminalRepl.openTerminal();
        Thread.ofPlatform().name("twiddle-attached").daemon().start(() -> exitWith(attachment));
        System.out.println("(help) lists the functions. Ctrl-C interrupts. Ctrl-D leaves, and the set plays on.");
        new TerminalRepl(terminal, attachment.backend()).run();
    }

    private static void exitWith(Attachment attachment) {
        attachment.awaitEnd();
        System.err.println(
                "The instance has gone: the DAW removed it, or twiddle is starting again. Attach again if it is still there.");
        System.exit(1);
    }
}
