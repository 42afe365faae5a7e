package twiddle.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Some JACK ports as jack_rec records them, until it is stopped. */
public final class JackRecording implements AutoCloseable {
    private final Program recorder;
    private final Path file;

    /** {@code onServer} makes a command that talks to the server. */
    public JackRecording(Function<String[], ProcessBuilder> onServer, Path file, String... ports) {
        this.file = file;
        String[] words = Stream.concat(
                        Stream.of("jack_rec", "-f", file.toString(), "-d", "3600", "-b", "16", "-B", "4000000"),
                        Stream.of(ports))
                .toArray(String[]::new);
        recorder = new Program(onServer.apply(words));
        Eventually.holds(recorder::toString, Eventually.CAP, () -> file.toFile().length() > 4096);
    }

    /** In freewheel the recorder's writing falls far behind. */
    public void awaitBytes(long bytes) {
        Eventually.holds("the recorder has caught up", () -> file.toFile().length() > bytes);
    }

    /** Ends it, and gives each port's clicks. */
    public List<List<Clicks.Click>> clicks() {
        awaitBytes(file.toFile().length() + 16_384);
        close();
        // jack_rec completes the header only when its time is up.
        Path whole = file.resolveSibling("whole-" + file.getFileName());
        External.run("sox", "--ignore-length", file, whole);
        return Clicks.in(whole);
    }

    @Override
    public void close() {
        if (recorder.isAlive()) recorder.signal("INT");
        recorder.close();
    }
}
