package twiddle.vst3;

import java.util.List;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.hosting.IntIndex;
import twiddle.hosting.ValueTable;
import twiddle.param.ParamInfo;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Processor;
import twiddle.processor.Programs;
import twiddle.vst3.audio.MidiMap;

/**
 * Wraps a plugin in a render, and loads each program before the block that asks for it. JUCE and DPF load a program
 * only when their controller is told of it. Live, that happens a moment later, but a render would be over by then.
 */
final class OfflineProgramChanges implements Processor {
    private final Vst3Plugin plugin;
    private final Processor processor;
    private final List<ParamInfo> selectors;

    private OfflineProgramChanges(Vst3Plugin plugin, Processor processor, List<ParamInfo> selectors) {
        this.plugin = plugin;
        this.processor = processor;
        this.selectors = selectors;
    }

    static Processor before(Processor processor, Vst3Plugin plugin) {
        List<ParamInfo> selectors = plugin.parameters().all().stream()
                .filter(p -> p.is(ParamInfo.Flag.PROGRAM_CHANGE) && p.steps() > 0)
                .toList();
        return selectors.isEmpty() ? processor : new OfflineProgramChanges(plugin, processor, selectors);
    }

    @Override
    public void process(Block block) {
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            if (event.kind == Event.PARAM) {
                follow(event.id, event.value);
            } else if (event.kind == Event.CONTROL && event.number == Event.PROGRAM) {
                MidiMap map = plugin.exchange.midi;
                int place = map.find(MidiMap.key(event));
                if (place != IntIndex.ABSENT) follow(map.id(place), map.value(event));
            }
        }
        processor.process(block);
    }

    private void follow(int id, double value) {
        for (int i = 0; i < selectors.size(); i++) {
            if (selectors.get(i).id() == id) choose(selectors.get(i), ValueTable.unit(value));
        }
    }

    private void choose(ParamInfo selector, double value) {
        int program = (int) Math.round(value * selector.steps());
        try {
            if (program == Math.round(plugin.value(selector.id()) * selector.steps())) return;
            Programs.choose(plugin, selector.unitId(), program, "program " + program);
        } catch (TwiddleException e) {
            Notices.say(TwiddleException.describe(e));
        }
    }

    @Override
    public boolean mergesControllers() {
        return processor.mergesControllers();
    }

    @Override
    public boolean takesOffsets() {
        return processor.takesOffsets();
    }

    @Override
    public boolean defersEvents() {
        return processor.defersEvents();
    }
}
