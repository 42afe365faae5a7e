package twiddle.live;

import org.jspecify.annotations.Nullable;
import twiddle.osc.OscSender;
import twiddle.processor.Block;
import twiddle.processor.Processor;
import twiddle.sync.FrameTimes;

/** The node behind patterns' OSC: has each packet sent when its frame is heard. */
public final class OscOut implements Processor {
    private final FrameTimes times;
    private volatile @Nullable OscSender sender;

    OscOut(FrameTimes times) {
        this.times = times;
    }

    public void sendThrough(@Nullable OscSender replacement) {
        sender = replacement;
    }

    @Override
    public void process(Block block) {
        OscSender now = sender;
        for (int i = 0; now != null && i < block.events.size(); i++)
            now.offer(block.events.get(i).bytes, times.heardAt(block.transport.continuousFrame));
    }
}
