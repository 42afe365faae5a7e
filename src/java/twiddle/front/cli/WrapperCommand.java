package twiddle.front.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.front.mcp.Mcp;
import twiddle.front.repl.AttachServer;
import twiddle.session.Session;
import twiddle.wrapper.ConnectionAdvice;
import twiddle.wrapper.WrapperBundle;
import twiddle.wrapper.WrapperServer;

@Command(name = "wrapper", description = "The plugin that puts twiddle in a DAW: `wrapper install` adds it.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class WrapperCommand {
    @ParentCommand
    Main main;

    /** What {@code install} hands on to {@code serve}. */
    static final class McpOptions {
        @Option(
                names = "--mcp-port",
                paramLabel = "N",
                description = "MCP's port on 127.0.0.1, if it is free. The default is 8771.")
        @Nullable
        Integer port;

        @Option(
                names = "--folder",
                paramLabel = "DIR",
                description = "The only folder whose files an MCP client may read and write. The default is none.")
        @Nullable
        String folder;
    }

    @Command(
            name = "install",
            description = "Write Twiddle.vst3, which starts this twiddle, with --isolate if that is given here.")
    void install(
            @Option(names = "--to", paramLabel = "DIR", description = "The default is ~/.vst3.") @Nullable String to,
            @Mixin McpOptions mcp) {
        List<String> command = new ArrayList<>(OwnCommand.words());
        if (main.startup.isolate) command.add("--isolate");
        command.addAll(List.of("wrapper", "serve"));
        if (mcp.port != null)
            command.add("--mcp-port=" + Plain.integer(mcp.port, "--mcp-port", 0, ReplCommand.MAX_PORT));
        if (mcp.folder != null) {
            Path folder = UserFiles.path(mcp.folder).toAbsolutePath();
            if (!Files.isDirectory(folder))
                throw new TwiddleException("There is no folder " + folder + ". Make it first.");
            command.add("--folder=" + folder);
        }
        Path bundle = WrapperBundle.install(to == null ? Folders.home().resolve(".vst3") : UserFiles.path(to), command);
        System.out.println("Installed \"Twiddle Effect\" and \"Twiddle Instrument\" in " + bundle
                + ". Have your DAW scan for plugins.");
    }

    /** Its stdin is a socket, which carries messages both ways. */
    @Command(name = "serve", hidden = true, description = "What the wrapper runs.")
    void serve(@Mixin McpOptions mcp) {
        List<String> problems = new ArrayList<>();
        main.startup
                .beginHosting()
                .ifPresent(plugin ->
                        problems.add(plugin + " crashed or hung twiddle, and now runs in a process of its own."));
        WrapperServer server =
                new WrapperServer(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.in));
        Session.shareFrom(() -> server.find(Optional.empty()).session());
        try {
            main.startup.atExit(new AttachServer(server));
        } catch (TwiddleException e) {
            problems.add("`twiddle attach` cannot find this DAW. " + e.getMessage());
        }
        Thread.ofPlatform().name("twiddle-mcp-start").daemon().start(() -> {
            ConnectionAdvice advice = Mcp.start(server, mcp.port, mcp.folder);
            problems.addAll(advice.problems());
            server.advise(new ConnectionAdvice(advice.mcp(), List.copyOf(problems)));
            Notices.say("MCP: " + String.join(" ", advice.mcp()));
            problems.forEach(Notices::say);
        });
        server.serve();
    }
}
