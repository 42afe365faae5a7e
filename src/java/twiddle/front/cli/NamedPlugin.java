package twiddle.front.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.session.Session;

/** The one plugin that a command is about. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class NamedPlugin {
    static final Key KEY = new Key("plugin");

    @Parameters(paramLabel = "PLUGIN", description = "Its name, or its bundle's name or path.")
    String name;

    @Option(names = "--class", paramLabel = "NAME", description = "Which plugin, in a bundle of several.")
    @Nullable
    String className;

    /** Gives the session that has it as {@link #KEY}. */
    Session load(Startup startup) {
        startup.beginInterruptible();
        Session session = Session.shared();
        if (startup.device == null) session.chooseDevice("silent");
        session.plugins().load(KEY, name, Plain.map("class", className));
        return session;
    }
}
