package twiddle.editormap;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.catalog.Formats;
import twiddle.editor.Display;
import twiddle.editor.EditorWindow;
import twiddle.editor.Xvfb;
import twiddle.mainthread.MainThread;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.Parameters;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;

/** The worker's copy of the plugin, with its editor open: its values, the edits it reports, and its run loop. */
final class PluginCopy {
    /** Enough for a change to get from DPF's controller to its editor and onto the screen, a timer tick for each leg. */
    private static final int TURNS = 3;

    private final MapRequest request;
    private final Display display = new Display();
    private final List<Edit> edits = new CopyOnWriteArrayList<>();
    private final Map<Integer, Double> resting = new LinkedHashMap<>();
    private final Set<Integer> edited = new LinkedHashSet<>();
    private Plugin plugin;
    private PluginEditor view;
    private @Nullable EditorWindow window;

    /** A beginEdit, which has no value, or a performEdit. */
    record Edit(int id, OptionalDouble value) {}

    PluginCopy(MapRequest request) {
        this.request = request;
        plugin = copy();
        view = plugin.feature(PluginEditor.class).orElseThrow();
    }

    private Plugin copy() {
        Plugin copy = Formats.loader(request.plugin()).get();
        copy.restore(request.state());
        copy.listen(new Plugin.Listener() {
            @Override
            public void edited(int id, double normalized) {
                edits.add(new Edit(id, OptionalDouble.of(normalized)));
            }

            @Override
            public void touched(int id, boolean held) {
                if (held) edits.add(new Edit(id, OptionalDouble.empty()));
            }
        });
        return copy;
    }

    /** False if there is no editor. {@code first} runs on the main thread just before. */
    boolean open(Runnable first) {
        on(() -> {
            first.run();
            parameters().visible().stream()
                    .filter(p -> !p.is(Flag.READ_ONLY))
                    .sorted(Comparator.comparing(p -> !p.is(Flag.PROGRAM_CHANGE))) // a program overwrites the rest
                    .forEach(p -> resting.put(p.id(), view.rawValue(p.id())));
            return true;
        });
        window = EditorWindow.open(view, request.plugin().name(), OptionalDouble.of(1))
                .orElse(null);
        if (window == null) return false;
        Size size = request.size();
        if (size != null) window.resize(size);
        turn();
        if (size().width() > Xvfb.MAX_WIDTH || size().height() > Xvfb.MAX_HEIGHT) {
            throw new TwiddleException("The editor is " + size().width() + " by " + size().height()
                    + " pixels, past the limit of " + Xvfb.MAX_WIDTH + " by " + Xvfb.MAX_HEIGHT + ".");
        }
        return true;
    }

    /** Starts again with a new copy, which undoes whatever a click has done. */
    void renew() {
        Plugin old = plugin;
        plugin = copy();
        old.close();
        view = plugin.feature(PluginEditor.class).orElseThrow();
        if (!open(() -> {})) throw new TwiddleException("The editor did not open a second time.");
    }

    Display display() {
        return display;
    }

    PluginEditor view() {
        return view;
    }

    EditorWindow window() {
        return Objects.requireNonNull(window);
    }

    Size size() {
        return window().size();
    }

    Parameters parameters() {
        return plugin.parameters();
    }

    /** Runs work on the main thread. */
    <T> T on(Supplier<T> work) {
        return view.batch(work);
    }

    /** Lets the editor catch up with the server and its controller, without waiting for its timers to fall due. */
    void turn() {
        on(() -> {
            for (int i = 0; i < TURNS; i++) {
                display.sync();
                MainThread.hurry();
            }
            return true;
        });
    }

    /** The edits reported since this was last called. */
    List<Edit> takeEdits() {
        return on(() -> {
            List<Edit> taken = List.copyOf(edits);
            edits.clear();
            taken.forEach(edit -> edited.add(edit.id()));
            return taken;
        });
    }

    /** The value that a parameter had when the editor opened. */
    double resting(int id) {
        Double value = resting.get(id);
        return value != null ? value : view.rawValue(id);
    }

    /** Gives the controller values, by ID. */
    void set(Map<Integer, Double> values) {
        on(() -> {
            values.forEach(view::setRawValue);
            return true;
        });
    }

    /** The values of some parameters just now, by ID. */
    Map<Integer, Double> values(List<ParamInfo> of) {
        return on(() -> of.stream().collect(Collectors.toMap(ParamInfo::id, p -> view.rawValue(p.id()))));
    }

    /** The change, if just one of these values has changed since. Some editors report no edit of some parameters. */
    Optional<Edit> silentEdit(Map<Integer, Double> before) {
        return on(() -> {
            List<Integer> moved = before.entrySet().stream()
                    .filter(was -> Math.abs(view.rawValue(was.getKey()) - was.getValue()) > Wiggle.MOVED)
                    .map(Map.Entry::getKey)
                    .toList();
            edited.addAll(moved);
            return moved.size() == 1
                    ? Optional.of(new Edit(moved.getFirst(), OptionalDouble.of(view.rawValue(moved.getFirst()))))
                    : Optional.empty();
        });
    }

    /** Puts back those that the editor has reported edits of, which is quicker than looking at all of them. */
    void restoreEdited() {
        on(() -> {
            for (int id : edited) if (view.rawValue(id) != resting(id)) view.setRawValue(id, resting(id));
            edited.clear();
            return true;
        });
    }

    /** Puts every parameter back where it was when the editor opened. */
    void restoreValues() {
        on(() -> {
            resting.forEach((id, value) -> {
                if (view.rawValue(id) != value) view.setRawValue(id, value);
            });
            return true;
        });
    }
}
