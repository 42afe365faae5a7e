package twiddle.hosting;

import twiddle.mainthread.Callee;
import twiddle.processor.Block;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/** One activation of a native plugin, which runs a block only while its {@link #access} allows, and is silent otherwise. */
public abstract class NativeProcessor implements Processor {
    public final ProcessorAccess access = new ProcessorAccess();
    public final Setup setup;
    private final Callee callee;

    protected NativeProcessor(Setup setup, Callee callee) {
        this.setup = setup;
        this.callee = callee;
    }

    /** Whether the block has the channels that the plugin was activated with. */
    protected abstract boolean hasChannelsOf(Block block);

    protected abstract void run(Block block);

    /** Takes the events of a block that cannot be run, for the next one that can. */
    protected abstract void keepEvents(Block block);

    @Override
    public final void process(Block block) {
        int allowed = access.enter();
        try {
            if (allowed == ProcessorAccess.HELD && (setup.offline() || block.transport.offline))
                allowed = access.awaitRelease(callee);
            boolean fits = block.frames > 0 && block.frames <= setup.maxBlock();
            if (allowed == ProcessorAccess.FREE && fits && hasChannelsOf(block)) {
                run(block);
            } else {
                if (allowed != ProcessorAccess.RETIRED) keepEvents(block);
                block.silence();
            }
        } finally {
            access.leave();
        }
    }

    @Override
    public final boolean takesOffsets() {
        return true;
    }

    @Override
    public final boolean defersEvents() {
        return access.isRetired();
    }
}
