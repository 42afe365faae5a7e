package twiddle.front.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import twiddle.base.UserFiles;
import twiddle.device.Driver;
import twiddle.front.kernel.CellOutput;
import twiddle.front.kernel.Kernel;
import twiddle.front.kernel.KernelSpec;

@Command(name = "kernel", description = "The Jupyter kernel: `kernel install` adds it.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class KernelCommand {
    @ParentCommand
    Main main;

    @Command(
            name = "install",
            description = "Add the kernel to Jupyter for this user, with any --device or --isolate given here.")
    void install() {
        List<String> command = new ArrayList<>(OwnCommand.words());
        String device = main.startup.device;
        if (device != null) {
            Driver.requireKnown(device);
            command.addAll(List.of("--device", device));
        }
        if (main.startup.isolate) command.add("--isolate");
        command.addAll(List.of("kernel", "run"));
        System.out.println("Installed the kernel \"Twiddle\" in " + KernelSpec.install(command));
    }

    @Command(name = "run", hidden = true, description = "What Jupyter runs.")
    void run(@Parameters(paramLabel = "CONNECTION_FILE") String file) {
        CellOutput output = CellOutput.capture();
        Kernel.serve(UserFiles.path(file), main.startup.beginEvaluating(), output);
    }
}
