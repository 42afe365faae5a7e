package twiddle.front.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import twiddle.base.AtomicFile;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** Where editors look for the port of an nREPL server. */
final class PortFile {
    private static final Path PORT_FILE = Path.of(".nrepl-port");

    private PortFile() {}

    static void publish(String port, Startup startup) {
        try {
            AtomicFile.write(PORT_FILE, port);
            startup.atExit(() -> withdraw(port));
        } catch (TwiddleException e) {
            Notices.say(e.getMessage() + " Give your editor the port by hand.");
        }
    }

    /** Unless another REPL has been started in this folder since. */
    private static void withdraw(String port) throws IOException {
        if (Files.exists(PORT_FILE) && Files.readString(PORT_FILE).equals(port)) Files.delete(PORT_FILE);
    }
}
