package twiddle.isolation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import twiddle.editor.XErrors;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;

/** In the child: an editor whose window is in the parent. */
record ServedEditor(PluginEditor editor, Consumer<HostMessages.PluginNews> parent) implements EditorCalls {
    @Override
    public boolean create() {
        XErrors.ignoreErrors();
        return editor.create(new ParentsWindow(parent));
    }

    @Override
    public void attach(long windowId) {
        editor.attach(windowId);
    }

    @Override
    public void remove() {
        editor.remove();
    }

    @Override
    public Size size() {
        return editor.size();
    }

    @Override
    public boolean canResize() {
        return editor.canResize();
    }

    @Override
    public Size constrain(Size wanted) {
        return editor.constrain(wanted);
    }

    @Override
    public Size resize(Size wanted) {
        return editor.resize(wanted);
    }

    @Override
    public boolean scale(float factor) {
        return editor.scale(factor);
    }

    @Override
    public void focus(boolean focused) {
        editor.focus(focused);
    }

    @Override
    public boolean hasFinder() {
        return editor.finder().isPresent();
    }

    @Override
    public List<Long> find(List<Integer> xs, List<Integer> ys) {
        return Arrays.stream(editor.finder().orElseThrow().find(unboxed(xs), unboxed(ys)))
                .boxed()
                .toList();
    }

    private static int[] unboxed(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public double rawValue(int id) {
        return editor.rawValue(id);
    }

    @Override
    public boolean setRawValue(int id, double normalized) {
        return editor.setRawValue(id, normalized);
    }

    private record ParentsWindow(Consumer<HostMessages.PluginNews> parent) implements PluginEditor.Window {
        /** It answers for the parent, whose thread may be waiting for the very call in which the editor asks. */
        @Override
        public boolean resize(Size size) {
            if (size.fitsAWindow()) parent.accept(new HostMessages.EditorResized(size));
            return size.fitsAWindow();
        }

        @Override
        public void dismissed() {
            parent.accept(HostMessages.Happened.EDITOR_DISMISSED);
        }
    }
}
