package twiddle.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twiddle.base.Notices;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.editormap.EditorMap;
import twiddle.editormap.MappedControl;
import twiddle.editormap.MappedPicture;
import twiddle.editormap.Panels;
import twiddle.processor.PluginEditor;
import twiddle.rack.DefaultHosting;
import twiddle.rack.Hint;
import twiddle.session.Session;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;
import twiddle.testing.Program;

/** What a user does with editors, with xdotool for their hands. The arguments are the JUCE and panel bundles, and whether to isolate plugins. */
final class AtTheDesktop {
    private final Session session = new Session();
    private final Display display = new Display();

    public static void main(String[] arguments) throws IOException {
        AtTheDesktop user = new AtTheDesktop();
        boolean isolated = Boolean.parseBoolean(arguments[2]);
        DefaultHosting.isolate(_ -> isolated);
        user.session.chooseDevice("silent");
        try {
            user.playsTheSynth();
            user.typesHints();
            if (!isolated) user.turnsPages();
            user.opensOthers(arguments[0], arguments[1]);
            user.meetsAnEditorThatAsksTooMuch();
            user.losesTheServer(isolated ? "is back" : "X server has gone");
        } catch (AssertionError | RuntimeException e) {
            System.err.println(e + " at " + Arrays.toString(e.getStackTrace()));
        }
        Runtime.getRuntime().halt(0);
    }

    private void playsTheSynth() {
        session.plugins().load("synth", "Twiddle Synth", null);
        long window = open("synth", Plain.map("scale", 1.5));
        assertThat(size("synth")).isEqualTo(List.of(1440, 720));
        xdotool("windowsize", window, 1200, 900);
        Eventually.holds(
                "it keeps its shape", () -> xdotool("getwindowgeometry", window).contains("1200x600"));
        assertThat(size("synth")).isEqualTo(List.of(1200, 600));
        open("synth", Plain.map("scale", 1));

        Box cutoff = new Box(10, 268, 70, 80);
        Picture before = drawn(window, cutoff);
        session.params().set("synth", Map.of("Cutoff", 100));
        Eventually.holds("the knob follows", () -> !same(before, drawn(window, cutoff)));

        double was = value("synth", "Cutoff");
        xdotool(
                "mousemove",
                "--window",
                window,
                45,
                310,
                "mousedown",
                1,
                "mousemove_relative",
                "--",
                0,
                -50,
                "mouseup",
                1);
        Eventually.holds("the value follows", () -> Math.abs(value("synth", "Cutoff") - was - 0.25) < 1e-6);
    }

    private void typesHints() {
        long window = open("synth", null);
        Box corner = new Box(0, 0, 200, 160);
        Picture bare = drawn(window, corner);
        MappedPicture mapped = session.editors().hints("synth", null, null);
        EditorMap map = mapped.map();
        assertThat(map.controls()).hasSize(46).allMatch(control -> control.via() == MappedControl.Via.DIRECT);
        Eventually.holds("the hints show", () -> !same(bare, drawn(window, corner)));
        MappedControl last = map.controls().getLast();
        Point origin = origin(window);
        xdotool("type", "z" + last.hint());
        Eventually.holds(
                "the pointer goes there",
                () -> pointer()
                        .equals(origin.plus(last.point().x(), last.point().y())));
        assertThat(describe("synth").get(new Key("selected"))).isEqualTo(last);
        Badge label = mapped.badges(0).stream()
                .filter(badge -> badge.control().grown(-8).contains(badge.centre())
                        && !badge.control().overlaps(corner))
                .filter(badge ->
                        value("synth", map.control(badge.label(), "synth").title()) < 0.5)
                .findFirst()
                .orElseThrow();
        xdotool(
                "mousemove",
                origin.x() + label.centre().x(),
                origin.y() + label.centre().y());
        dragsUpHere("synth", map.control(label.label(), "synth").title());
        xdotool("key", "Escape");
        Eventually.holds("the hints go", () -> same(bare, drawn(window, corner)));

        open("synth", Plain.map("scale", 2));
        Point larger = origin(window);
        Point first = session.editors().goTo("synth", Hint.of("a")).point();
        assertThat(pointer()).isEqualTo(larger.plus(2 * first.x(), 2 * first.y()));

        xdotool("windowactivate", "--sync", window, "key", "alt+F4");
        awaitClosed(window);
        assertThat(isShowing(open("synth", null))).isTrue();
        session.editors().close("synth");
    }

    /** A drag where the pointer has been led shows which page is up. */
    private void turnsPages() {
        session.plugins().load("paged", Panels.pagedBundle().toString(), Plain.map("class", "Paged"));
        long window = open("paged", null);
        for (String title : List.of("Deep", "D", "G", "F", "A", "Master", "C", "B")) {
            session.editors().goTo("paged", title);
            dragsUpHere("paged", title);
        }
        xdotool("windowmove", "--sync", window, -8, 100);
        MappedControl other = session.editors().hints("paged", null, null).map().controls().stream()
                .filter(control -> "E".equals(control.title()))
                .findFirst()
                .orElseThrow();
        xdotool("windowactivate", "--sync", window, "type", other.hint());
        Eventually.holds("it is selected", () -> other.equals(describe("paged").get(new Key("selected"))));
        dragsUpHere("paged", "E");
        session.plugins().unload("paged");
    }

    private void dragsUpHere(String key, String title) {
        double was = value(key, title);
        xdotool("mousedown", 1, "mousemove_relative", "--", 0, -20, "mouseup", 1);
        Eventually.holds(title + " rises", () -> value(key, title) > was);
    }

    private void opensOthers(String juce, String panel) throws IOException {
        session.plugins().load("comp", "ZamComp", null);
        session.plugins().load("tone", juce, null);
        session.plugins().load("panel", panel, Plain.map("class", "PanelBlind"));
        long comp = dragsUp("comp", new Point(45, 65), "Attack");
        long tone = dragsUp("tone", new Point(70, 75), "Gain");
        long fixture = dragsUp("panel", new Point(40, 40), "Direct");

        xdotool("windowactivate", "--sync", tone, "windowactivate", "--sync", fixture, "mousemove", 0, 0);
        Eventually.holds("keys arrive after a change of window", () -> {
            xdotool("key", "a");
            return value("panel", "Direct") == 0.125;
        });
        for (int scale : List.of(2, 1)) {
            comp = open("comp", Plain.map("scale", scale));
            assertThat(describe("comp")).containsEntry(new Key("scale"), (double) scale);
            assertThat(size("comp")).isEqualTo(List.of(800 * scale, 107 * scale));
        }
        xdotool("windowactivate", "--sync", fixture);

        // Outside the mapper's confinement the link does its worst, so the marks' absence there means something.
        xdotool("mousemove", "--window", fixture, 168, 168, "click", 1);
        for (String mark : List.of("launched", "written")) {
            Eventually.holds(mark, () -> Files.exists(Panels.mark(mark)));
            Files.delete(Panels.mark(mark));
        }
        session.plugins().unload("comp");
        session.plugins().load("tone", "ZamDelay", null);
        session.editors().close("panel");
        List.of(comp, tone, fixture).forEach(this::awaitClosed);
    }

    private long dragsUp(String key, Point knob, String title) {
        long window = open(key, null);
        drawn(window, Box.around(knob, 30));
        double was = value(key, title);
        xdotool(
                "mousemove",
                "--window",
                window,
                knob.x(),
                knob.y(),
                "mousedown",
                1,
                "mousemove_relative",
                "--",
                0,
                -20,
                "mouseup",
                1);
        Eventually.holds(title + " rises", () -> value(key, title) > was);
        return window;
    }

    private void meetsAnEditorThatAsksTooMuch() {
        session.plugins().load("puppet", Fixtures.bundle("puppet").toString(), Plain.map("class", "Puppet"));
        open("puppet", null);
        var puppet = session.plugins().slot("puppet").plugin().conversions();
        assertThat(puppet.parse(0, "request-width 400")).hasValue(1);
        assertThat(puppet.parse(0, "request-width " + (PluginEditor.MAX_PIXELS + 1)))
                .hasValue(0);
        session.plugins().unload("puppet");
    }

    private void losesTheServer(String notice) {
        List<String> notices = new CopyOnWriteArrayList<>();
        Notices.displayWith(notices::add);
        drawn(open("synth", null), new Box(0, 0, 100, 100));
        System.out.println("ready to lose the server");
        Eventually.holds("the loss is told", () -> notices.toString().contains(notice));
        System.out.println("still here");
    }

    private long open(String key, Object options) {
        long window =
                (Long) Plain.entries(session.editors().open(key, options), key).get(new Key("window"));
        Eventually.holds("its window shows", () -> isShowing(window));
        return window;
    }

    private Map<Object, Object> describe(String key) {
        return Plain.entries(session.editors().open(key, null), key);
    }

    private Object size(String key) {
        return describe(key).get(new Key("size"));
    }

    private double value(String key, String title) {
        return session.params().control(key, title).resting();
    }

    private void awaitClosed(long window) {
        Eventually.holds("its window goes", () -> !isShowing(window));
    }

    private static boolean isShowing(long window) {
        return Program.run(new ProcessBuilder("xdotool", "search", "--onlyvisible", "--class", "twiddle"))
                .out()
                .lines()
                .anyMatch(Long.toString(window)::equals);
    }

    /** A part of a window, once there is something to see in it. */
    private Picture drawn(long window, Box part) {
        Point corner = origin(window).plus(part.x(), part.y());
        Supplier<Picture> look =
                () -> Picture.capture(display, new Box(corner.x(), corner.y(), part.width(), part.height()));
        Picture blank = Picture.of(new BufferedImage(part.width(), part.height(), BufferedImage.TYPE_INT_RGB));
        Eventually.holds("it is drawn", () -> !same(look.get(), blank) && same(look.get(), look.get()));
        return look.get();
    }

    private static boolean same(Picture a, Picture b) {
        return IntStream.range(0, a.bounds().height()).allMatch(y -> a.hasSameRow(b, y));
    }

    private static Point origin(long window) {
        xdotool("mousemove", "--window", window, 0, 0);
        return pointer();
    }

    private static Point pointer() {
        String[] words = xdotool("getmouselocation").split("[: ]", -1);
        return new Point(Integer.parseInt(words[1]), Integer.parseInt(words[3]));
    }

    private static String xdotool(Object... words) {
        return Program.output(new ProcessBuilder(
                Stream.concat(Stream.of("xdotool"), Arrays.stream(words).map(String::valueOf))
                        .toList()));
    }
}
