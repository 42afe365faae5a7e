package twiddle.vst3;

import twiddle.hosting.IntIndex;
import twiddle.hosting.ValueTable;
import twiddle.mainthread.Callee;
import twiddle.mainthread.MainThread;
import twiddle.processor.Plugin;
import twiddle.vst3.audio.ActiveProcessor;
import twiddle.vst3.audio.ThreadExchange;
import twiddle.vst3.module.ComponentHandler;

/** Brings a plugin's own edits to the main thread, and from there to its processor and its listener. */
record EditRelay(HostedPlugin plugin, Callee callee, ThreadExchange exchange, Plugin.Listener listener)
        implements ComponentHandler.Edits {
    @Override
    public void touch(int id, boolean held) {
        if (!isInsideBlock()) onMainThread(() -> listener.touched(id, held));
    }

    @Override
    public void edit(int id, double normalized) {
        if (!isInsideBlock()) {
            editSoon(id, normalized);
            return;
        }
        ValueTable values = exchange.values;
        int place = values.find(id);
        if (place != IntIndex.ABSENT) values.edited(place, normalized);
    }

    private void editSoon(int id, double normalized) {
        onMainThread(() -> {
            plugin.controls.forward(id, normalized);
            listener.edited(id, normalized);
        });
    }

    private boolean isInsideBlock() {
        ActiveProcessor active = plugin.activation.audio();
        return active != null && active.access.isInsideBlock();
    }

    /** Some editors, nih-plug's among them, run on a thread of their own. */
    private void onMainThread(Runnable work) {
        if (MainThread.isCurrent()) {
            work.run();
            return;
        }
        MainThread.post(callee, () -> {
            if (plugin.handler.sendsEditsTo(this)) work.run();
        });
    }
}
