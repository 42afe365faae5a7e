package twiddle.render;

import java.util.Arrays;
import twiddle.processor.Block;
import twiddle.processor.Processor;

/** Plays a file from bar 0 for at most so many frames. It reads as it goes, which only a render can afford. */
final class FileSource implements Processor, AutoCloseable {
    private final Inputs.Input reader;
    private long left;

    FileSource(Inputs.Input reader, long frames) {
        this.reader = reader;
        left = frames;
    }

    int channels() {
        return reader.channels();
    }

    @Override
    public void process(Block block) {
        int wanted = block.transport.playing ? (int) Math.min(left, block.frames) : 0;
        int read = reader.read(block.outputs[0], block.offset, wanted);
        left -= read;
        for (float[] channel : block.outputs[0]) {
            Arrays.fill(channel, block.offset + read, block.offset + block.frames, 0f);
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
