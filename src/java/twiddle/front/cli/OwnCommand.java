package twiddle.front.cli;

import java.util.List;
import twiddle.base.ChildJvm;

/** How another program can start this twiddle. */
final class OwnCommand {
    private OwnCommand() {}

    /**
     * The command is bin/twiddle, which stays valid after a rebuild. Where twiddle is only a library, it is this JVM's
     * command.
     */
    static List<String> words() {
        String script = System.getProperty("twiddle.command");
        if (script != null) return List.of(script);
        return ChildJvm.command(Main.class, List.of("-XX:-UseSerialGC", "-XX:+UseZGC"), List.of())
                .command();
    }
}
