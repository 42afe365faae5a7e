package twiddle.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import twiddle.data.Key;
import twiddle.device.ExtraOutput;
import twiddle.device.Period;
import twiddle.engine.Engine;
import twiddle.engine.Node;
import twiddle.engine.Terminals;
import twiddle.processor.Block;

/** The nodes that take tracks to ports of their own. Change thread. */
public final class TrackOutputs {
    private record Way(Node node, ExtraOutput output) {}

    private final Engine engine;
    private final Map<Key, Way> ways = new HashMap<>();

    /** Audio thread: where the engine's block lies in the period. */
    int offset;

    TrackOutputs(Engine engine) {
        this.engine = engine;
    }

    Node node(Key track) {
        return way(track).node;
    }

    /** Those of these tracks. The others are forgotten. */
    public List<ExtraOutput> only(Set<Key> tracks) {
        ways.keySet().retainAll(tracks);
        return tracks.stream().map(track -> way(track).output).toList();
    }

    private Way way(Key track) {
        return ways.computeIfAbsent(track, _ -> {
            ExtraOutput output = new ExtraOutput("track_" + track.name());
            return new Way(Terminals.sideOutput(engine, Period.CHANNELS, block -> copy(block, output)), output);
        });
    }

    private void copy(Block block, ExtraOutput to) {
        int at = offset + block.offset;
        for (int c = 0; c < Period.CHANNELS && at + block.frames <= ExtraOutput.MAX_FRAMES; c++)
            System.arraycopy(block.inputs[0][c], block.offset, to.channels[c], at, block.frames);
    }
}
