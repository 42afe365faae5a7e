package twiddle.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import twiddle.processor.Event;
import twiddle.processor.Events;

/** One node's turn in a graph: mix its inputs, collect its linked events, process it. */
final class NodeStep {
    final Node node;

    /** The places in the graph of the steps that must run first. */
    final int[] after;

    private final int delay;
    private final AudioConnection[][][] feeds;
    private final float[][][] sums;
    private final Patch.Link[] links;
    private final int[] linkDelays;

    NodeStep(
            Node node,
            int delay,
            int[] after,
            Map<Patch.Port, List<AudioConnection>> allFeeds,
            List<Patch.Link> links,
            ToIntFunction<Node> outputDelay,
            int maxFrames) {
        this.node = node;
        this.delay = delay;
        this.after = after;
        this.links = links.toArray(Patch.Link[]::new);
        linkDelays = links.stream()
                .mapToInt(link -> link.live() ? 0 : delay - outputDelay.applyAsInt(link.from()))
                .toArray();
        int buses = node.block.inputs.length;
        feeds = new AudioConnection[buses][][];
        sums = new float[buses][][];
        for (int bus = 0; bus < buses; bus++) {
            feeds[bus] = new AudioConnection[node.inputChannels(bus)][];
            sums[bus] = new float[node.inputChannels(bus)][maxFrames];
            for (int channel = 0; channel < feeds[bus].length; channel++) {
                feeds[bus][channel] = allFeeds.getOrDefault(new Patch.Port(node, bus, channel), List.of())
                        .toArray(AudioConnection[]::new);
            }
        }
    }

    void wire(boolean inGraph) {
        node.wire(inGraph, delay);
    }

    void run(BlockClock clock, long start, int frames, long age, long deadline) {
        for (int bus = 0; bus < feeds.length; bus++) {
            for (int channel = 0; channel < feeds[bus].length; channel++) {
                node.block.inputs[bus][channel] = mix(feeds[bus][channel], sums[bus][channel], frames, age);
            }
        }
        for (int i = 0; i < links.length; i++) follow(links[i], start + linkDelays[i]);
        node.process(clock, start, frames, deadline);
    }

    private static float[] mix(AudioConnection[] from, float[] sum, int frames, long age) {
        if (from.length == 0) return sum;
        if (from.length == 1 && from[0].isPlain()) return from[0].read(frames);
        Arrays.fill(sum, 0, frames, 0f);
        for (AudioConnection feed : from) feed.addTo(sum, frames, age);
        return sum;
    }

    private void follow(Patch.Link link, long start) {
        Events emitted = link.from().emitted;
        if (emitted == null) return;
        for (int i = 0; i < emitted.size(); i++) {
            Event event = emitted.get(i);
            boolean passes = link.channel() < 0 || link.channel() == event.channel || event.kind == Event.SYSEX;
            if (passes && event.kind != Event.PARAM && event.kind != Event.EXPRESSION) {
                node.schedule.post(
                        start + event.offset, event, PendingEvent.rankOf(event), PendingEvent.HELD, link.from());
            }
        }
        // Where the source overflowed, note-offs may be missing.
        if (emitted.isFull()) node.schedule.releaseNow(link.from());
    }
}
