package twiddle.front.repl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jline.utils.OSUtils;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** The prompt: history, forms over several lines, completion, and Ctrl-C for whatever is being evaluated. */
public final class TerminalRepl {
    private static final Path SYSTEM_TEST = Path.of("/usr/bin/test");

    private final ReplBackend evaluator;
    private final LineReader reader;

    /** Call this before file descriptor 1 is moved aside: JLine looks at it to see whether there is a terminal. */
    public static Terminal openTerminal() {
        // JLine would take the first on the PATH, which may be the bin/test of a checkout.
        if (Files.isExecutable(SYSTEM_TEST)) OSUtils.TEST_COMMAND = SYSTEM_TEST.toString();
        try {
            // The ffm provider asks descriptor 1 for the window's size, and that is about to become stderr.
            boolean stderrIsTerminal = TerminalProvider.load("ffm").isSystemStream(SystemStream.Error);
            return TerminalBuilder.builder()
                    .provider(stderrIsTerminal ? "ffm" : "exec")
                    .system(true)
                    .dumb(true)
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public TerminalRepl(Terminal terminal, ReplBackend evaluator) {
        this.evaluator = evaluator;
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("twiddle")
                .parser(new FormParser())
                .completer(this::complete)
                .variable(LineReader.HISTORY_FILE, Folders.state().resolve("history"))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ")
                .variable(LineReader.BLINK_MATCHING_PAREN, 0)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true) // swap! is no history reference
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                .build();
        terminal.handle(Terminal.Signal.INT, _ -> Thread.ofPlatform().daemon().start(evaluator::interrupt));
    }

    /** Returns at Ctrl-D, or the end of the input. */
    public void run() {
        Notices.displayWith(text -> reader.printAbove("twiddle: " + text));
        while (true) {
            try {
                String code = reader.readLine(evaluator.namespace() + "=> ");
                evaluator.evaluateAndPrint(code);
            } catch (UserInterruptException _) {
                // Ctrl-C at the prompt drops the line. It must not end a performance.
            } catch (EndOfFileException _) {
                return;
            } catch (TwiddleException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    private void complete(LineReader unused, ParsedLine line, List<Candidate> candidates) {
        for (String completion : evaluator.completions(line.line().substring(0, line.cursor()))) {
            candidates.add(new Candidate(completion));
        }
    }
}
