package twiddle.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.AtomicFile;
import twiddle.base.FileErrors;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.editor.EditorWindow;
import twiddle.editor.Point;
import twiddle.editormap.EditorMap;
import twiddle.editormap.EditorMaps;
import twiddle.editormap.GridScan;
import twiddle.editormap.MappedControl;
import twiddle.editormap.MappedPicture;
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;
import twiddle.rack.Control;
import twiddle.rack.Hint;
import twiddle.rack.Slot;

/** The editors of the set's plugins: their windows, pictures, maps and hints. Only windows need a desktop. */
public final class EditorOperations {
    private static final int MAX_PITCH = 256;

    private final SetEditor setEditor;
    private final PluginOperations plugins;
    private final Map<Slot, Opened> windows = new ConcurrentHashMap<>();

    private static final class Opened {
        final EditorWindow window;
        final HintPointer pointer;

        Opened(EditorWindow window, Key key) {
            this.window = window;
            pointer = new HintPointer(window, key);
        }
    }

    EditorOperations(SetEditor setEditor, PluginOperations plugins) {
        this.setEditor = setEditor;
        this.plugins = plugins;
        setEditor.observe(this::forgetUnloaded);
    }

    private void forgetUnloaded() {
        windows.forEach((slot, opened) -> {
            if (slot.equals(setEditor.loadedSet().slots().get(slot.key()))) return;
            windows.remove(slot);
            opened.window.closeIfAbandoned();
        });
    }

    /** Opens a plugin's editor, or raises it, and describes its window. The options are :scale and :size. */
    public Object open(Object name, @Nullable Object given) {
        Options options = new Options(given, "the options of editor", "scale", "size");
        OptionalDouble scale =
                options.has("scale") ? OptionalDouble.of(MappedPicture.scale(options)) : OptionalDouble.empty();
        Optional<Size> size = options.find("size").map(EditorMap::readSize);
        Opened opened = open(plugins.slot(name), scale);
        EditorWindow window = opened.window;
        size.ifPresent(window::resize);
        return Plain.map(
                "window", window.id(),
                "size", EditorMap.sizeData(window.size()),
                "scale", window.scale(),
                "selected", opened.pointer.selected());
    }

    /** Opens or raises a plugin's editor. Empty if it has none. */
    public Optional<EditorWindow> window(Object name) {
        return tryToOpen(plugins.slot(name), OptionalDouble.empty(), 0).map(opened -> opened.window);
    }

    /** Opens a plugin's editor inside a DAW's window, in place of any window that it has. Empty if it has no editor. */
    public synchronized Optional<EditorWindow> embed(Slot slot, long parent) {
        ifOpen(slot).ifPresent(opened -> opened.window.close());
        return tryToOpen(slot, OptionalDouble.empty(), parent).map(opened -> opened.window);
    }

    private Opened open(Slot slot, OptionalDouble scale) {
        return tryToOpen(slot, scale, 0).orElseThrow(() -> EditorMaps.noEditor(slot.plugin()));
    }

    private synchronized Optional<Opened> tryToOpen(Slot slot, OptionalDouble scale, long parent) {
        Opened opened = ifOpen(slot).orElse(null);
        if (opened != null && scale.isPresent() && !opened.window.rescale(scale.getAsDouble())) {
            opened.window.close();
        } else if (opened != null) {
            opened.window.raise();
            return Optional.of(opened);
        }
        Optional<Opened> made = slot.plugin()
                .feature(PluginEditor.class)
                .flatMap(view -> EditorWindow.open(view, slot.toString(), scale, parent))
                .map(window -> new Opened(window, slot.key()));
        made.ifPresent(window -> windows.put(slot, window));
        return made;
    }

    private Optional<Opened> ifOpen(Slot slot) {
        return Optional.ofNullable(windows.get(slot)).filter(opened -> opened.window.isOpen());
    }

    /** Does nothing if it is not open. */
    public void close(Object name) {
        ifOpen(plugins.slot(name)).ifPresent(opened -> opened.window.close());
    }

    /** The editor's picture as a PNG file's bytes. */
    public byte[] screenshot(Object name) {
        return maps(name).screenshot();
    }

    public Path screenshot(Object name, Object file) {
        return writePng(file, () -> screenshot(name));
    }

    /** The option is :grid, its pitch in pixels. */
    public Object gridScan(Object name, @Nullable Object given) {
        int pitch =
                new Options(given, "the options of grid-scan", "grid").integer("grid", GridScan.PITCH, 1, MAX_PITCH);
        Object regions = maps(name).gridScan(pitch);
        if (regions.equals(List.of()))
            Notices.say(plugins.slot(name) + " has no parameter finder. map-editor needs none.");
        return regions;
    }

    public Object wiggle(Object name, Object finderId) {
        return maps(name).wiggle(Plain.integer(finderId, "A finder ID", 0, Parameters.MAX_ID));
    }

    public Object probe(Object name, Object x, Object y) {
        return maps(name).probe(new Point((int) Plain.integer(x, "x", 0, PluginEditor.MAX_PIXELS), (int)
                Plain.integer(y, "y", 0, PluginEditor.MAX_PIXELS)));
    }

    /** The map with its hints, and the picture to draw them on. With :refresh? true, the cache is not used. */
    public MappedPicture map(Object name, @Nullable Object given) {
        Options options = new Options(given, "the options of map-editor", "refresh?", "seconds");
        return maps(name)
                .mapWithPicture(
                        options.flag("refresh?", false),
                        options.integer("seconds", EditorMaps.MAP_SECONDS, 1, EditorMaps.MAX_MAP_SECONDS));
    }

    /** The same, drawn into a PNG file if one is given and the editor has opened in time. */
    public EditorMap map(Object name, @Nullable Object given, @Nullable Object file) {
        if (file == null) return map(name, given).map();
        try (AtomicFile out = png(file)) {
            MappedPicture mapped = map(name, given);
            if (!mapped.pictures().isEmpty()) commit(out, mapped.png(1));
            return mapped.map();
        }
    }

    /** Shows the hints on the editor if it is open, and draws them into a file if one is given, with the options :scale and :page. */
    public MappedPicture hints(Object name, @Nullable Object file, @Nullable Object given) {
        Options options = new Options(given, "the options of hints", "scale", "page");
        double _ = MappedPicture.scale(options);
        if (file == null) return showHints(name);
        try (AtomicFile out = png(file)) {
            MappedPicture mapped = showHints(name);
            commit(out, mapped.png(options));
            return mapped;
        }
    }

    private MappedPicture showHints(Object name) {
        Slot slot = plugins.slot(name);
        MappedPicture mapped = maps(name).current();
        ifOpen(slot).ifPresent(opened -> opened.pointer.showHints(mapped));
        return mapped;
    }

    /** Moves the pointer to a control, named by its hint or its parameter. Opens the editor if need be. */
    public MappedControl goTo(Object name, Object target) {
        Slot slot = plugins.slot(name);
        Optional<ParamInfo> parameter = Hint.label(target).isPresent()
                ? Optional.empty()
                : Optional.of(Control.of(slot, target).info());
        Opened opened = open(slot, OptionalDouble.empty());
        MappedPicture mapped = EditorMaps.latest(slot.plugin());
        EditorMap map = mapped.map();
        MappedControl control = parameter.isEmpty()
                ? map.control(Hint.label(target).orElseThrow(), slot.key().toString())
                : map.controls().stream()
                        .filter(each -> each.moves(parameter.get()))
                        .findFirst()
                        .orElseThrow(() -> new TwiddleException(
                                "No control for " + Plain.show(target) + " was found in the editor of " + slot + "."));
        opened.pointer.select(mapped, control);
        return control;
    }

    /** An open editor may have been given another size, and so another layout. */
    private EditorMaps maps(Object name) {
        Slot slot = plugins.slot(name);
        return new EditorMaps(
                slot.plugin(),
                ifOpen(slot).map(opened -> opened.window.unscaledSize()).orElse(null));
    }

    private static Path writePng(Object file, Supplier<byte[]> picture) {
        try (AtomicFile out = png(file)) {
            commit(out, picture.get());
        }
        return UserFiles.path((String) file);
    }

    /** Made before the work, so that a bad name costs no time. */
    private static AtomicFile png(Object file) {
        String name = Plain.string(file, "A file name");
        if (!name.toLowerCase(Locale.ROOT).endsWith(".png"))
            throw Plain.expected("The name of a picture", "one that ends in .png", name);
        return new AtomicFile(UserFiles.path(name));
    }

    private static void commit(AtomicFile out, byte[] bytes) {
        try {
            Files.write(out.draft(), bytes);
        } catch (IOException e) {
            throw FileErrors.of("write", out.draft(), e);
        }
        out.commit();
    }
}
