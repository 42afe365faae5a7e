package twiddle.front.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import twiddle.front.repl.Evaluator;

@Command(name = "eval", description = "Evaluate Clojure forms, print the last value and exit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class EvalCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(paramLabel = "FORMS", description = "In single quotes, as in '(plugins)'.")
    String forms;

    @Override
    public void run() {
        main.startup
                .beginEvaluating()
                .load(
                        forms,
                        Evaluator.NO_FILE,
                        List.of(),
                        value -> System.out.println(Evaluator.printForScripts(value)));
    }
}
