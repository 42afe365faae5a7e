package twiddle.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import twiddle.catalog.Catalog;
import twiddle.editor.Box;
import twiddle.editor.Display;
import twiddle.editor.EditorWindow;
import twiddle.editor.Picture;
import twiddle.processor.PluginEditor;
import twiddle.rack.LoadedSet;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.InstalledWrapper;
import twiddle.testing.Twiddle;

/** What a user does in the wrapper's window, with xdotool for their hands. The arguments are a folder and drop.cpp's program. */
final class AtTheWindow {
    private static final PluginEditor.Size LIST = new PluginEditor.Size(640, 480);
    private static final PluginEditor.Size SYNTH = new PluginEditor.Size(960, 480);
    private static final int WARNING = 0xFFD83D;

    private final Display display = new Display();
    private EditorWindow window;

    public static void main(String[] arguments) {
        try {
            AtTheWindow user = new AtTheWindow();
            user.choosesAndDropsPlugins(Files.createDirectory(Path.of(arguments[0], "working")), arguments[1]);
            user.isToldThatTwiddleCannotStart(Files.createDirectory(Path.of(arguments[0], "broken")));
            System.out.println("all seen");
        } catch (Throwable e) {
            System.err.println(e + " at " + Arrays.toString(e.getStackTrace()));
        }
        Runtime.getRuntime().halt(0);
    }

    private void choosesAndDropsPlugins(Path folder, String dropper) throws Exception {
        try (InstalledWrapper wrapper = new InstalledWrapper(folder);
                DawTrack track = new DawTrack(wrapper.instrument())) {
            open(track);
            Eventually.holds(
                    "the first row of the list is selected", () -> picture().at(300, 102) == 0x35507A);
            assertThat(window.size()).isEqualTo(LIST);
            xdotool("mousemove", "--window", window.id(), 300, 75, "click", 1, "sleep", 0.3, "type", "twiddle syn");
            xdotool("key", "Return");
            Eventually.holds("it takes the editor's size", () -> window.size().equals(SYNTH));
            Eventually.holds(
                    "the titles",
                    () -> LoadedSet.ifThere(() -> track.id("Cutoff")).isPresent());

            int cutoff = track.id("Cutoff");
            xdotool(
                    "mousemove",
                    "--window",
                    window.id(),
                    45,
                    310,
                    "mousedown",
                    1,
                    "sleep",
                    0.2,
                    "mousemove_relative",
                    "--",
                    0,
                    50,
                    "sleep",
                    0.2,
                    "mouseup",
                    1);
            Eventually.holds(
                    () -> "a gesture in " + track.news, Eventually.CAP, () -> track.news.contains("release " + cutoff));
            assertThat(track.news)
                    .startsWith("hold " + cutoff)
                    .endsWith("release " + cutoff)
                    .anyMatch(news -> news.startsWith("edit " + cutoff));

            assertThat(window.isResizable())
                    .as("a window that opened on the list")
                    .isFalse();
            window.close();
            openWindow(track);
            window.resize(new PluginEditor.Size(1200, 900));
            Eventually.holds("the editor is resized", () -> window.size().equals(new PluginEditor.Size(1200, 600)));
            wrapper.agent().result("unload_plugin", "");
            Eventually.holds("the list is back", () -> window.size().equals(LIST));

            String inner = External.run(
                            "sh", "-c", "xwininfo -children -id " + window.id() + " | awk '/640x480/ {print $1}'")
                    .strip();
            assertThat(External.run(dropper, Long.decode(inner), 100, 100, "file:///no/such%20one.vst3"))
                    .contains("accepted");
            Eventually.holds(
                    "a warning",
                    () -> window.size().height() > LIST.height() && picture().at(2, 482) == WARNING);
            External.run(
                    dropper,
                    Long.decode(inner),
                    100,
                    100,
                    Path.of(Catalog.shared().find("ZamComp", null).path()).toUri());
            track.awaitTitle(0, "Attack");
            window.close();
        }
    }

    private void isToldThatTwiddleCannotStart(Path folder) throws Exception {
        Path script = folder.resolve("twiddle");
        List<String> command = Stream.concat(
                        Stream.of("sh", script.toString()), Twiddle.command(folder).command().stream())
                .toList();
        try (InstalledWrapper wrapper = new InstalledWrapper(folder, 0, command);
                DawTrack track = new DawTrack(wrapper.effect())) {
            open(track);
            Eventually.holds(
                    "the third line of the text",
                    () -> !Picture.capture(display, new Box(16, 16 + 62, 640, 16))
                            .isPlain());
            Files.writeString(script, "exec \"$@\"");
            xdotool("mousemove", "--window", window.id(), 300, 300, "click", 1);
            wrapper.awaitInstances(1);
            window.close();
        }
    }

    private void open(DawTrack track) {
        track.start(48_000, false);
        openWindow(track);
    }

    private void openWindow(DawTrack track) {
        window = EditorWindow.open(
                        track.plugin.feature(PluginEditor.class).orElseThrow(), "track", OptionalDouble.empty())
                .orElseThrow();
    }

    private Picture picture() {
        return Picture.capture(display, window.unmanagedBounds());
    }

    private static void xdotool(Object... words) {
        External.run(Stream.concat(Stream.of("xdotool"), Arrays.stream(words)).toArray());
    }
}
