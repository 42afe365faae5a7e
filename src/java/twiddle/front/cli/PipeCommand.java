package twiddle.front.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;
import twiddle.front.pipe.PipeServer;
import twiddle.session.Session;

@Command(name = "pipe", hidden = true, description = "Internal: serve the Python package on stdin and stdout.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class PipeCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Override
    public Integer call() throws IOException, InterruptedException {
        main.startup.begin();
        Session.shared().chooseDevice("silent");
        new PipeServer(Session.shared(), System.in, System.out).serve();
        return 0;
    }
}
