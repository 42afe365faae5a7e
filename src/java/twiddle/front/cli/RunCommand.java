package twiddle.front.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import twiddle.base.UserFiles;

@Command(name = "run", description = "Evaluate a Clojure file and exit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RunCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(index = "0", paramLabel = "FILE", description = "The script.")
    String file;

    @Parameters(index = "1..*", paramLabel = "ARG", description = "Its *command-line-args*.")
    List<String> arguments = List.of();

    @Override
    public void run() {
        String code = UserFiles.text(UserFiles.path(file));
        main.startup.beginEvaluating().load(code, file, arguments, _ -> {});
    }
}
