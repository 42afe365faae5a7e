package twiddle.front.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import twiddle.base.HeapRoom;
import twiddle.base.TwiddleException;

/** What bin/twiddle runs. A command reaches the options they all share through {@code @ParentCommand Main}. */
@Command(
        name = "twiddle",
        description =
                "A live-coding environment for VST3 and CLAP plugins. With no command: a REPL, and nREPL for editors.",
        sortOptions = false)
public final class Main implements Runnable {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            EvalCommand.class,
            RunCommand.class,
            RenderCommand.class,
            SweepCommand.class,
            ParamsCommand.class,
            MapCommand.class,
            ScanCommand.class,
            CheckCommand.class,
            DoctorCommand.class,
            McpCommand.class,
            KernelCommand.class,
            WrapperCommand.class,
            AttachCommand.class,
            PipeCommand.class);

    @Mixin
    final Startup startup = new Startup();

    @Mixin
    final ReplCommand repl = new ReplCommand();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        HeapRoom.keep();
        Main main = new Main();
        int status = parser(main, arguments)
                .setExpandAtFiles(false) // "@x" is Clojure
                .setParameterExceptionHandler((e, _) -> misuse(e))
                .setExecutionExceptionHandler((e, _, _) -> fail(TwiddleException.describe(e)))
                .execute(arguments);
        System.out.flush();
        main.startup.finish();
        System.exit(status);
    }

    /** Reading each command's options takes time, so the others are left out where the first word names one. */
    private static CommandLine parser(Main main, String[] arguments) {
        CommandLine parser = new CommandLine(main);
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return parser.addSubcommand(command);
            }
        }
        COMMANDS.forEach(parser::addSubcommand);
        return parser;
    }

    @Override
    public void run() {
        repl.run(startup);
    }

    private static int misuse(ParameterException e) {
        String guess = e instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? " Did you mean " + unmatched.getSuggestions().getFirst() + "?"
                : "";
        return fail(e.getMessage() + "." + guess + " See `"
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    }

    private static int fail(String message) {
        System.err.println(message);
        return 1;
    }
}
