package twiddle.wrapper;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.SerialExecutor;
import twiddle.base.TwiddleException;
import twiddle.catalog.Catalog;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.editor.EditorWindow;
import twiddle.editor.Input;
import twiddle.editor.PictureWindow;
import twiddle.editor.Point;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.session.PluginOperations;
import twiddle.session.Session;
import twiddle.set.Keys;

/** Fills the wrapper's window: with the first editor that the set has, or else with a list of plugins. It has its own thread. */
final class WrapperWindow implements PictureWindow.Listener, AutoCloseable {
    private static final Duration FRAME = Duration.ofMillis(20);
    private static final int SCROLLED_ROWS = 3;

    // X11's key symbols.
    private static final int BACKSPACE = 0xFF08;
    private static final int RETURN = 0xFF0D;
    private static final int ESCAPE = 0xFF1B;
    private static final int UP = 0xFF52;
    private static final int DOWN = 0xFF54;
    private static final int LAST_OF_LATIN_1 = 0xFF;

    private final long parent;
    private final WrapperInstance instance;
    private final Session session;
    private final Supplier<ConnectionAdvice> advice;
    private final DawConnection connection;
    private final PictureWindow window;
    private final double scale;
    private final SerialExecutor thread = new SerialExecutor("twiddle-wrapper-window");
    private final Set<Slot> withoutEditor = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<String> dismissed = new HashSet<>();
    private volatile @Nullable EditorWindow editor;
    /** That the warnings take. */
    private volatile int extraHeight;

    private @Nullable Slot shownSlot;
    private @Nullable WindowPicture shown;
    private PluginChooser chooser = PluginChooser.EMPTY;
    private boolean scanned;
    private String loading = "";
    private String failure = "";

    /** When this returns, the wrapper has been told the size. */
    WrapperWindow(long parent, WrapperInstance instance, Supplier<ConnectionAdvice> advice, DawConnection connection) {
        this.parent = parent;
        this.instance = instance;
        this.advice = advice;
        this.connection = connection;
        session = instance.session();
        window = new PictureWindow(parent, this);
        scale = window.scale();
        thread.run(this::update);
        thread.every(FRAME, this::update);
        inBackground(
                () -> {
                    List<PluginInfo> plugins = PluginOperations.available();
                    thread.post(() -> chooser =
                            chooser.listing(plugins, instance.summary().instrument()));
                },
                () -> scanned = true);
    }

    private void update() {
        window.attend();
        followSet();
        EditorWindow open = editor;
        InstanceSummary summary = instance.summary();
        List<String> warnings = Stream.of(
                        List.of(failure), summary.problems(), advice.get().problems())
                .flatMap(List::stream)
                .filter(text -> !text.isEmpty() && !dismissed.contains(text))
                .toList();
        WindowPicture picture = new WindowPicture(
                open == null ? null : open.size(),
                scale,
                summary,
                status(summary),
                chooser,
                advice.get().mcp(),
                warnings);
        if (picture.equals(shown)) return;
        shown = picture;
        BufferedImage image = picture.draw();
        extraHeight = image.getHeight() - picture.warningsTop();
        window.show(image);
        connection.send(
                Protocol.MESSAGE_VIEW_SIZE,
                instance.number,
                image.getWidth(),
                image.getHeight(),
                open != null && open.isResizable());
    }

    private String status(InstanceSummary summary) {
        if (!loading.isEmpty()) return "Loading " + loading + "…";
        if (!scanned) return "Looking for plugins…";
        if (slots().isEmpty()) return "Choose a plugin, or drop a .vst3 or .clap here.";
        return "It holds " + String.join(", ", summary.plugins()) + ", with no editor. A choice replaces the first.";
    }

    private List<Slot> slots() {
        LoadedSet loadedSet = session.daw().loadedSet();
        return loadedSet.set().plugins().keySet().stream()
                .map(loadedSet.slots()::get)
                .filter(Objects::nonNull)
                .toList();
    }

    private void followSet() {
        Slot wanted = slots().stream()
                .filter(slot -> !withoutEditor.contains(slot))
                .findFirst()
                .orElse(null);
        EditorWindow open = editor;
        if (Objects.equals(wanted, shownSlot) && (open == null || open.isOpen())) return;
        closeEditor();
        if (wanted == null) return;
        try {
            editor = session.editors().embed(wanted, parent).orElse(null);
        } catch (TwiddleException e) {
            if (slots().contains(wanted)) failure = "The editor did not open. " + e.getMessage();
        }
        if (editor == null) withoutEditor.add(wanted);
        else shownSlot = wanted;
    }

    private void closeEditor() {
        EditorWindow open = editor;
        editor = null;
        shownSlot = null;
        if (open != null) open.close();
    }

    @Override
    public void pressed(int button, Point at) {
        WindowPicture picture = Objects.requireNonNull(shown);
        if (button == Input.WHEEL_UP || button == Input.WHEEL_DOWN) {
            chooser = chooser.scrolled(button == Input.WHEEL_UP ? -SCROLLED_ROWS : SCROLLED_ROWS, WindowPicture.ROWS);
        } else if (button == Input.LEFT && at.y() >= picture.warningsTop()) {
            dismissed.addAll(picture.warnings());
        } else if (button == Input.LEFT) {
            picture.rowAt(at.y()).ifPresent(row -> choose(chooser.firstRow() + row));
        }
    }

    @Override
    public void typed(int keysym) {
        if (editor != null) return;
        String search = chooser.search();
        switch (keysym) {
            case RETURN -> choose(chooser.selected());
            case UP, DOWN ->
                chooser = chooser.selecting(chooser.selected() + (keysym == UP ? -1 : 1), WindowPicture.ROWS);
            case ESCAPE -> chooser = chooser.searching("");
            case BACKSPACE -> chooser = chooser.searching(search.substring(0, Math.max(0, search.length() - 1)));
            default -> {
                if (keysym >= ' ' && keysym <= LAST_OF_LATIN_1) chooser = chooser.searching(search + (char) keysym);
            }
        }
    }

    private void choose(int index) {
        chooser.at(index).ifPresent(plugin -> {
            chooser = chooser.selecting(index, WindowPicture.ROWS);
            load(plugin.name(), () -> load(plugin));
        });
    }

    /** Of a bundle of several plugins, the list shows those to choose from. */
    @Override
    public void dropped(Path file) {
        load(String.valueOf(file.getFileName()), () -> {
            List<PluginInfo> plugins = Catalog.shared().findAll(file.toString());
            if (plugins.size() == 1) load(plugins.getFirst());
            else
                thread.post(() -> chooser = chooser.searching("")
                        .listing(plugins, instance.summary().instrument()));
        });
    }

    private void load(PluginInfo plugin) {
        Key key = session.daw().loadedSet().set().plugins().keySet().stream()
                .findFirst()
                .orElse(Keys.DEFAULT_PLUGIN);
        session.plugins().load(key, plugin.pathOrName(), Plain.map("class", plugin.classId()));
    }

    private void load(String name, Runnable work) {
        if (!loading.isEmpty()) return;
        loading = name;
        dismissed.remove(failure);
        failure = "";
        inBackground(work, () -> loading = "");
    }

    private void inBackground(Runnable work, Runnable then) {
        Thread.ofPlatform().name("twiddle-wrapper-loading").daemon().start(() -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                thread.post(() -> failure = TwiddleException.describe(e));
            } finally {
                thread.post(then);
            }
        });
    }

    /** Any thread: the DAW has resized its window. */
    void resize(PluginEditor.Size size) {
        thread.post(() -> Optional.ofNullable(editor).ifPresent(open -> open.resize(editorPart(size))));
    }

    /** Any thread. */
    PluginEditor.Size constrain(PluginEditor.Size size) {
        EditorWindow open = editor;
        if (open == null) return size;
        PluginEditor.Size nearest = open.constrain(editorPart(size));
        return new PluginEditor.Size(nearest.width(), nearest.height() + extraHeight);
    }

    private PluginEditor.Size editorPart(PluginEditor.Size whole) {
        return new PluginEditor.Size(
                Math.clamp(whole.width(), 1, PluginEditor.MAX_PIXELS),
                Math.clamp((long) whole.height() - extraHeight, 1, PluginEditor.MAX_PIXELS));
    }

    @Override
    public void close() {
        thread.run(() -> {
            try (window;
                    thread) {
                closeEditor();
            }
        });
    }
}
