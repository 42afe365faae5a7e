package twiddle.planner;

import java.util.List;
import twiddle.data.Ratio;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.osc.OscMessage;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.processor.Event;

/** Sends each event's value to an OSC address. The packet travels to the way out as the bytes of a SysEx event. */
public record OscSink(Inlet inlet, String address) implements CueSink {
    /** About the frame rate of a screen, at 120 BPM. */
    private static final int SIGNAL_POINTS_PER_BAR = 128;

    @Override
    public void cues(Hap hap, Window window, List<Cue> out) {
        if (hap.hasOnset()) add(hap, hap.start(), window, out);
        if (hap.whole() != null) return;
        long point = (long) Math.ceil(hap.part().begin().doubleValue() * SIGNAL_POINTS_PER_BAR);
        for (; Ratio.of(point, SIGNAL_POINTS_PER_BAR).compareTo(hap.part().end()) < 0; point++)
            add(hap, Ratio.of(point, SIGNAL_POINTS_PER_BAR), window, out);
    }

    private void add(Hap hap, Ratio bar, Window window, List<Cue> out) {
        long frame = window.frameAt(bar);
        if (!window.holds(frame)) return;
        Object value = hap.value() instanceof String || hap.value() instanceof Boolean
                ? hap.value()
                : (Object) HapValues.numberAt(hap.value(), bar.doubleValue(), "An OSC value");
        byte[] packet = new OscMessage(address, List.of(value)).bytes();
        Event event = new Event().set(Event.SYSEX, 0, packet.length, 0);
        event.bytes = packet;
        out.add(new Cue.Message(frame, inlet, event));
    }
}
