package twiddle.front.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import twiddle.base.UserFiles;
import twiddle.front.mcp.StdioServer;
import twiddle.session.Session;

@Command(name = "mcp", description = "Serve the Model Context Protocol on stdin and stdout.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class McpCommand implements Runnable {
    @ParentCommand
    Main main;

    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description = "The only folder whose files a client may read and write. The default is none.")
    @Nullable
    String folder;

    @Override
    public void run() {
        main.startup.begin();
        System.setOut(System.err);
        StdioServer.serve(
                Session.shared(),
                Optional.ofNullable(folder).map(UserFiles::path),
                System.in,
                new FileOutputStream(FileDescriptor.out));
    }
}
