package twiddle.isolation;

import java.util.List;
import twiddle.processor.PluginEditor;

/** The methods of {@link PluginEditor} that the plugin answers, in types that can be sent to another process. */
interface EditorCalls {
    boolean create();

    void attach(long windowId);

    void remove();

    PluginEditor.Size size();

    boolean canResize();

    PluginEditor.Size constrain(PluginEditor.Size wanted);

    PluginEditor.Size resize(PluginEditor.Size wanted);

    boolean scale(float factor);

    void focus(boolean focused);

    boolean hasFinder();

    List<Long> find(List<Integer> xs, List<Integer> ys);

    double rawValue(int id);

    boolean setRawValue(int id, double normalized);
}
