package twiddle.isolation;

import java.util.List;
import twiddle.child.MethodCall;
import twiddle.param.ParamInfo;
import twiddle.processor.Layout;
import twiddle.processor.PluginEditor;

/** What passes between twiddle and a {@link PluginHostMain}. Each instance of the plugin there has a number. */
final class HostMessages {
    private HostMessages() {}

    /** @param gatesOpen as in {@link GateSequence} */
    record Call(long number, int instance, long gatesOpen, MethodCall method) {}

    sealed interface FromHost {}

    @SuppressWarnings("ArrayRecordComponent")
    record Returned(long call, byte[] result) implements FromHost {}

    record Threw(long call, String message) implements FromHost {}

    record Notice(String text) implements FromHost {}

    /** A call has overrun the time limit, and the process is no more use. */
    record Hung() implements FromHost {}

    record News(int instance, PluginNews news) implements FromHost {}

    /** What {@link Plugin.Listener} hears, and what {@link Plugin} must answer without waiting. */
    sealed interface PluginNews {}

    record NewParameters(List<ParamInfo> all) implements PluginNews {}

    record NewLayout(Layout layout) implements PluginNews {}

    record Edited(int id, double normalized) implements PluginNews {}

    record Touched(int id, boolean held) implements PluginNews {}

    record EditorResized(PluginEditor.Size size) implements PluginNews {}

    enum Happened implements PluginNews {
        REFRESHED,
        STATE_CHANGED,
        LATENCY_CHANGED,
        NEEDS_ACTIVATION,
        EDITOR_DISMISSED
    }
}
