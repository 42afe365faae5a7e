package twiddle.rack;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.engine.Inlet;
import twiddle.param.ParamInfo;
import twiddle.pattern.Pattern;
import twiddle.pattern.Target;
import twiddle.planner.ControlSink;
import twiddle.planner.CueSink;
import twiddle.planner.NoteNames;
import twiddle.planner.NoteSink;
import twiddle.planner.OscSink;
import twiddle.planner.ParamSink;
import twiddle.planner.PatternPart;
import twiddle.planner.SampleSink;
import twiddle.processor.Event;
import twiddle.processor.Expressions;
import twiddle.processor.Keyswitches;
import twiddle.processor.MidiControls;
import twiddle.processor.PitchNames;
import twiddle.processor.Plugin;
import twiddle.processor.SampleBank;
import twiddle.set.Keys;

/** Ties patterns to a rack's plugins. */
public final class PatternBinder {
    private static final int MIDI_CHANNELS = 16;

    private final Rack rack;
    private final AtomicBoolean toldOfRounding = new AtomicBoolean();
    private final NoteSink.Fractions midiFractions = _ -> {
        if (!toldOfRounding.getAndSet(true)) Notices.say(Keys.MIDI_OUT + " rounds each pitch to the nearest semitone.");
    };

    public PatternBinder(Rack rack) {
        this.rack = rack;
    }

    /** As {@link #bind}, but throws unless the pattern has targets and each can play what it is given. */
    public PatternPart bindOrThrow(Pattern pattern) {
        if (pattern.targets().isEmpty()) {
            throw new TwiddleException("The pattern names no plugin. Wrap it as in (notes :synth \"c4 e4\")"
                    + " or (automate :synth :cutoff sine).");
        }
        Map<Target, CueSink> sinks = new HashMap<>();
        pattern.targets().forEach(target -> sinks.put(target, sink(target)));
        return new PatternPart(pattern, this::sinkIfThere, sinks);
    }

    /** A target that is not there stays silent. */
    public PatternPart bind(Pattern pattern) {
        return new PatternPart(pattern, this::sinkIfThere);
    }

    private Optional<CueSink> sinkIfThere(Target target) {
        return LoadedSet.ifThere(() -> sink(target));
    }

    /** Where events for a plugin, or for :midi-out, go. */
    public Inlet inlet(Key key) {
        return key.equals(Keys.MIDI_OUT) ? rack.midiOut() : takingEvents(key).inlet();
    }

    /** The same for one event. A plugin may follow controllers and yet have no event input. */
    public Inlet inlet(Key key, Event event) {
        boolean midi2 = event.kind == Event.REGISTERED_CONTROL || event.kind == Event.ASSIGNABLE_CONTROL;
        if (!midi2 && event.kind != Event.CONTROL) return inlet(key);
        if (key.equals(Keys.MIDI_OUT) && !midi2) return inlet(key);
        Slot slot = rack.loadedSet().slot(key);
        boolean heard = slot.plugin()
                .feature(MidiControls.class)
                .map(controls -> controls.learns() || controls.hears(event))
                .orElse(!midi2 && follows(key, event.number));
        if (heard) return slot.inlet();
        throw unmapped(midi2 ? "That MIDI 2.0 controller" : ControlSink.name(event.number), key);
    }

    private static TwiddleException unmapped(String controller, Key key) {
        return new TwiddleException(
                controller + " is not supported by " + key + ": the plugin maps it to no parameter.");
    }

    /** Whether the plugin acts on a MIDI controller, on any channel. */
    public boolean follows(Key key, int controller) {
        if (key.equals(Keys.MIDI_OUT)) return true;
        Plugin plugin = rack.loadedSet().slot(key).plugin();
        if (plugin.info().isJvmProcessor())
            return LoadedSet.ifThere(() -> takingEvents(key)).isPresent();
        MidiControls controls = plugin.feature(MidiControls.class).orElse(null);
        for (int channel = 0; controls != null && channel < MIDI_CHANNELS; channel++) {
            if (controls.hears(new Event().set(Event.CONTROL, channel, controller, 0))) return true;
        }
        return false;
    }

    public ParamSink paramSink(Key key, Object name) {
        Control control = rack.loadedSet().control(key, name).writable();
        return new ParamSink(
                List.copyOf(rack.loadedSet().reaches(control).values()),
                control.slot().values().scale(control.info()),
                control.info().is(ParamInfo.Flag.PER_NOTE));
    }

    /** Throws if the target is not there. */
    public CueSink sink(Target target) {
        Key key = target.plugin();
        return switch (target) {
            case Target.Osc osc -> new OscSink(rack.oscOut(), osc.address());
            case Target.Param param -> paramSink(key, param.name());
            case Target.Notes _
            when key.equals(Keys.MIDI_OUT) ->
                new NoteSink(key, inlet(key), new NoteNames(key, List.of(), Map.of()), List.of(), midiFractions);
            case Target.Notes _ -> {
                Plugin plugin = takingEvents(key).plugin();
                SampleBank bank = plugin.feature(SampleBank.class).orElse(null);
                if (bank != null)
                    yield new SampleSink(
                            key, inlet(key), bank, takingEvents(key).isOffline());
                yield new NoteSink(
                        key,
                        inlet(key),
                        new NoteNames(
                                key,
                                plugin.feature(Keyswitches.class)
                                        .map(Keyswitches::switches)
                                        .orElse(List.of()),
                                plugin.feature(PitchNames.class)
                                        .map(PitchNames::names)
                                        .orElse(Map.of())),
                        plugin.feature(Expressions.class)
                                .map(Expressions::types)
                                .orElse(List.of()),
                        takingEvents(key).microtuning());
            }
            case Target.Control control -> {
                if (!follows(key, control.number())) throw unmapped(ControlSink.name(control.number()), key);
                yield new ControlSink(
                        key.equals(Keys.MIDI_OUT)
                                ? rack.midiOut()
                                : rack.loadedSet().slot(key).inlet(),
                        control.number());
            }
        };
    }

    private Slot takingEvents(Key key) {
        Slot slot = rack.loadedSet().slot(key);
        if (slot.plugin().layout().eventInput() && !Keys.isFader(slot.key())) return slot;
        throw new TwiddleException(slot + " takes no notes: it has no event input.");
    }
}
