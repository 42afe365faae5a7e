package twiddle.front.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import twiddle.data.Key;
import twiddle.session.SweepOperations;
import twiddle.sweep.results.ResultsTable;

@Command(name = "sweep", description = "Run the sweep in a .json or .edn job, and print its rows.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class SweepCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(paramLabel = "JOB", description = "Running it again resumes it, if it has a :dir.")
    String job;

    @Option(names = "--json", description = "Print every row, in a JSON array.")
    boolean json;

    @Override
    public void run() {
        main.startup.beginInterruptible();
        ResultsTable rows = SweepOperations.run(job);
        if (json) Stdout.printJsonArray(rows);
        else Stdout.printTable(rows.columns().stream().map(Key::name).toList(), rows);
    }
}
