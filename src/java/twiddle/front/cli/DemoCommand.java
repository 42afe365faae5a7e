package twiddle.front.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;
import twiddle.front.repl.Evaluator;
import twiddle.session.Session;

@Command(name = "demo", description = "Play a short piece on the bundled synth, and write it to demo.wav.")
@SuppressWarnings("NullAway.Init") // picocli sets the field
final class DemoCommand implements Runnable {
    @ParentCommand
    Main main;

    @Override
    public void run() {
        Evaluator evaluator = main.startup.beginEvaluating();
        System.out.println("twiddle on " + Session.shared().openDevice());
        evaluator.load("(load \"/twiddle/demo\")", Evaluator.NO_FILE, List.of(), _ -> {});
    }
}
