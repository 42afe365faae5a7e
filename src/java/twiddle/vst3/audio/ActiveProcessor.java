package twiddle.vst3.audio;

import java.util.Map;
import twiddle.hosting.NativeProcessor;
import twiddle.hosting.PendingChanges;
import twiddle.hosting.ProcessorAccess;
import twiddle.hosting.Teardown;
import twiddle.mainthread.Callee;
import twiddle.processor.Block;
import twiddle.processor.Layout;
import twiddle.processor.Setup;
import twiddle.vst3.module.JuceVersion;
import twiddle.vst3.module.PluginInstance;

/** One activation of a plugin. {@link #process} is for the audio thread; the rest is for the main thread. */
public final class ActiveProcessor extends NativeProcessor {
    private final Teardown teardown = new Teardown();
    private final PendingChanges pending;
    private final BlockInput input;
    private final ProcessCall call;

    /** Steinberg's mda plugins store the values in a block of no frames, and never work out their settings from them. */
    private final int fewestFrames;

    public ActiveProcessor(
            PluginInstance instance, Callee callee, ThreadExchange exchange, Setup setup, Layout layout) {
        super(setup, callee);
        pending = exchange.pending;
        fewestFrames = instance.name.startsWith("mda ") ? 1 : 0;
        try {
            boolean bareSysex = layout.eventInput() && JuceVersion.wantsBareSysex(instance.library);
            input = new BlockInput(exchange, setup.sampleRate(), layout.eventInput(), bareSysex, teardown);
            call = new ProcessCall(instance, setup, layout, exchange.values, teardown);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    @Override
    public boolean mergesControllers() {
        return true;
    }

    /** Hands changes to the plugin in a block of their own. The caller has claimed {@link #access}. */
    public void flush(Map<Integer, Double> values, int frames) {
        if (values.isEmpty()) return;
        Teardown lists = new Teardown();
        try {
            BlockList changes = BlockList.ofChanges(values.size(), lists);
            int count = 0;
            for (Map.Entry<Integer, Double> entry : values.entrySet())
                changes.putChange(count++, entry.getKey(), entry.getValue(), 0);
            changes.resize(count);
            call.runUnheard(Math.max(frames, fewestFrames), changes, BlockList.ofEvents(0, 0, lists));
        } finally {
            lists.run();
        }
    }

    /** Permanently blocks the audio thread from the plugin, and sends the plugin a note-off for each sounding note. */
    public void retire() {
        access.claim(ProcessorAccess.RETIRED);
        input.events.allNotesOff();
        if (input.events.list.size() == 0 && input.parameters.isEmpty()) return;
        input.parameters.publish();
        call.runUnheard(1, input.parameters.list, input.events.list);
    }

    public void free() {
        teardown.run();
    }

    @Override
    protected boolean hasChannelsOf(Block block) {
        return call.inputs.fits(block.inputs) && call.outputs.fits(block.outputs);
    }

    @Override
    protected void keepEvents(Block block) {
        input.add(block, false);
    }

    @Override
    protected void run(Block block) {
        input.addPending();
        input.add(block, true);
        input.parameters.publish();
        call.locate(block.transport);
        call.inputs.copyFrom(block.inputs, block.offset, block.frames);
        call.run(block.frames, input.parameters.list, input.events.list);
        call.outputs.copyTo(block.outputs, block.offset, block.frames);
        if (block.offset == 0) call.emitted.beginBlock();
        call.emitted.drain(block.emitted, block.frames);
        input.events.list.clear();
        pending.commit();
    }
}
