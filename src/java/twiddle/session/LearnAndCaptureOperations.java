package twiddle.session;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.live.ControllerLog;
import twiddle.osc.OscMessage;
import twiddle.pattern.Pattern;
import twiddle.pattern.Patterns;
import twiddle.planner.ControlSink;
import twiddle.processor.Event;
import twiddle.processor.MidiControls;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.set.Address;
import twiddle.set.Binding;
import twiddle.set.Keys;
import twiddle.set.MidiRoute;

/** Knobs turned by hand, in an editor, on a MIDI controller or over OSC: binding them, and keeping their moves for capture. */
public final class LearnAndCaptureOperations {
    @Limit("Knob moves that are remembered for capture; older ones are forgotten")
    static final int MAX_MOVES = 100_000;

    /** Finer than a hand, and a whole number of steps for triplets too. */
    private static final int STEPS_PER_BAR = 192;

    private record Move(Address target, double bar, double normalized) {}

    private final SetEditor setEditor;
    private final LivePlayer player;
    private final ParameterOperations params;

    private final Queue<Move> oscMoves = new LinkedBlockingQueue<>(MAX_MOVES);

    // The change thread's own.
    private final Deque<Move> moves = new ArrayDeque<>();
    private volatile @Nullable Address learning;

    LearnAndCaptureOperations(
            SetEditor setEditor, LivePlayer player, PluginEventHandler pluginEvents, ParameterOperations params) {
        this.setEditor = setEditor;
        this.player = player;
        this.params = params;
        pluginEvents.onEdit((control, normalized) ->
                remember(control.address(), player.planner().bar(), normalized));
    }

    /** Binds the controller or OSC address in the options or, with none, the next that moves. It does not wait for that. */
    public void learn(Object owner, Object name, @Nullable Object given) {
        Address target = params.control(owner, name).writable().address();
        if (given != null) {
            Options options = new Options(given, "the options of learn", "cc", "channel", "osc");
            if (options.has("osc") && options.has("cc"))
                throw new TwiddleException("Give learn :cc or :osc, not both.");
            if (options.has("osc")) bindOsc(OscMessage.address(options.require("osc")), target);
            else bind(Binding.of(options, target));
            return;
        }
        player.open();
        setEditor.changeThread.run(() -> {
            follow();
            learning = target;
        });
    }

    public void unlearn(Object owner, Object name) {
        Address target = params.control(owner, name).address();
        setEditor.changeThread.run(this::follow);
        setEditor.edit(editor -> {
            if (target.equals(learning)) learning = null;
            editor.bindings.removeIf(binding -> binding.target().equals(target));
            editor.oscBindings.values().removeIf(target::equals);
        });
    }

    private void bind(Binding binding) {
        setEditor.edit(editor -> {
            if (editor.bindings.contains(binding)) return;
            editor.bindings.removeIf(old -> old.target().equals(binding.target())
                    || (old.channel() == binding.channel() && old.controller() == binding.controller()));
            editor.bindings.add(binding);
        });
    }

    private void bindOsc(String address, Address target) {
        setEditor.edit(editor -> {
            editor.oscBindings.values().removeIf(target::equals);
            editor.oscBindings.put(address, target);
        });
    }

    /** Any thread: binds the address, if a parameter is waiting for one. */
    void offerOsc(String address) {
        if (learning == null) return;
        setEditor.changeThread.run(() -> {
            Address wanted = learning;
            learning = null;
            if (wanted == null) return;
            bindOsc(address, wanted);
            Notices.say("The OSC address " + address + " now moves " + wanted + ".");
        });
    }

    /** Any thread. */
    void movedByOsc(Address target, double normalized) {
        oscMoves.offer(new Move(target, player.planner().bar(), normalized));
    }

    /** Takes in the controllers that have moved since the last call. Change thread. */
    void follow() {
        LiveEngine live = player.liveEngine();
        List<ControllerLog.Move> taken = live.playback.midiIn().log().take();
        for (ControllerLog.Move move : taken) {
            Event event = move.event();
            Address wanted = learning;
            if (wanted != null && event.number != Event.PROGRAM) {
                learning = null;
                bind(new Binding(event.channel, event.number, wanted));
                Notices.say(ControlSink.name(event.number) + " on channel " + (event.channel + 1) + " now moves "
                        + wanted + ".");
            }
            for (Address target : movedBy(event)) remember(target, live.planner.barAt(move.frame()), event.value);
        }
        List<Move> overOsc = Stream.generate(oscMoves::poll)
                .takeWhile(Objects::nonNull)
                .limit(MAX_MOVES)
                .toList();
        overOsc.forEach(move -> remember(move.target, move.bar, move.normalized));
        if (!taken.isEmpty() || !overOsc.isEmpty()) setEditor.announce();
    }

    /** What is bound to a controller, or else what the plugins that it is routed to map it to. */
    private List<Address> movedBy(Event event) {
        LoadedSet loadedSet = setEditor.loadedSet();
        List<Address> targets = new ArrayList<>();
        for (Binding binding : loadedSet.set().bindings()) {
            if (binding.channel() == event.channel && binding.controller() == event.number)
                targets.add(binding.target());
        }
        if (!targets.isEmpty()) return targets;
        for (MidiRoute route : loadedSet.set().midiRoutes()) {
            var slot = loadedSet.slots().get(route.to());
            if (slot == null || !route.from().equals(Keys.MIDI_IN)) continue;
            if (route.channel() != MidiRoute.ALL_CHANNELS && route.channel() != event.channel) continue;
            slot.plugin()
                    .feature(MidiControls.class)
                    .ifPresent(controls -> controls.parameter(event)
                            .ifPresent(id -> slot.parameters()
                                    .byId(id)
                                    .ifPresent(info -> targets.add(new Control(slot, info).address()))));
        }
        return targets;
    }

    private void remember(Address target, double bar, double normalized) {
        // Moves need bars to fall in, even before any pattern plays.
        player.startClock();
        moves.addLast(new Move(target, bar, normalized));
        if (moves.size() > MAX_MOVES) moves.removeFirst();
    }

    /** The whole bars that end with a knob's last move, as a loop that keeps its place against the other patterns. */
    public Pattern capture(Object owner, Object name, Object length) {
        Address target = params.control(owner, name).writable().address();
        int bars = (int) Plain.integer(length, "The number of bars", 1, PatternOperations.MAX_BARS);
        List<Move> own = setEditor.changeThread.call(() -> {
            follow();
            return moves.stream().filter(move -> move.target.equals(target)).toList();
        });
        if (own.isEmpty())
            throw new TwiddleException(target + " has not been moved, in its editor or from MIDI or OSC.");
        long steps = (long) bars * STEPS_PER_BAR;
        long first = ((long) own.getLast().bar + 1) * STEPS_PER_BAR - steps;
        TreeMap<Long, Object> values = new TreeMap<>();
        values.put(Math.floorMod(first, steps), new Norm(own.getFirst().normalized));
        for (Move move : own) {
            long step = Math.max(first, (long) (move.bar * STEPS_PER_BAR));
            values.put(Math.floorMod(step, steps), new Norm(move.normalized));
        }
        values.putIfAbsent(0L, values.lastEntry().getValue());
        List<Ratio> times = values.keySet().stream()
                .map(step -> Ratio.of(step, STEPS_PER_BAR))
                .toList();
        return Patterns.automate(
                target.owner(), target.param(), Patterns.steps(times, List.copyOf(values.values()), Ratio.of(bars)));
    }
}
