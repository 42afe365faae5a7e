package twiddle.session;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.device.Driver;
import twiddle.device.MidiPorts;
import twiddle.live.MidiOut;
import twiddle.processor.Event;
import twiddle.processor.MidiMessages;
import twiddle.processor.Mpe;
import twiddle.rack.Slot;
import twiddle.set.Keys;
import twiddle.set.MidiRoute;

/** MIDI ports, the routes between them and plugins, and single messages. */
public final class MidiOperations {
    private final SetEditor setEditor;
    private final LivePlayer player;
    private final PluginOperations plugins;

    MidiOperations(SetEditor setEditor, LivePlayer player, PluginOperations plugins) {
        this.setEditor = setEditor;
        this.player = player;
        this.plugins = plugins;
    }

    public MidiPorts ports() {
        return withDriver(Driver::midiPorts);
    }

    /** Listens to the port with this in its name, and returns the whole name. */
    public String connectIn(Object port) {
        return withDriver(driver -> driver.connectMidiIn(Plain.string(port, "A MIDI port")));
    }

    public String connectOut(Object port) {
        return withDriver(driver -> driver.connectMidiOut(Plain.string(port, "A MIDI port")));
    }

    private <T> T withDriver(Function<Driver, T> work) {
        player.open();
        return player.device
                .ask(work)
                .orElseThrow(() -> new TwiddleException(
                        "There are no MIDI ports here. In a DAW, :midi-in and :midi-out are the track's."));
    }

    /** Routes :midi-in or a plugin's events to :midi-out or a plugin, in place of any route between the two. */
    public void route(Object fromName, Object toName, @Nullable Object given) {
        MidiRoute route = MidiRoute.of(
                Key.of(fromName), Key.of(toName), new Options(given, "the options of route-midi", "channel"));
        if (!route.from().equals(Keys.MIDI_IN)
                && !plugins.slot(route.from()).plugin().layout().eventOutput()) {
            throw PluginCapabilityOperations.unsupported("MIDI output", plugins.slot(route.from()));
        }
        var _ = player.binder.inlet(route.to());
        if (route.to().equals(Keys.MIDI_OUT)) player.open();
        setEditor.edit(editor -> {
            if (editor.midiRoutes.contains(route)) return;
            editor.midiRoutes.removeIf(
                    old -> old.from().equals(route.from()) && old.to().equals(route.to()));
            editor.midiRoutes.add(route);
        });
    }

    public void unroute(Object fromName, Object toName) {
        Key from = Key.of(fromName);
        Key to = Key.of(toName);
        setEditor.edit(editor -> {
            if (editor.midiRoutes.removeIf(
                    route -> route.from().equals(from) && route.to().equals(to))) return;
            throw new TwiddleException("There is no MIDI route from " + from + " to " + to + ".");
        });
    }

    public void clock(Object on) {
        if (player.inDaw && Plain.flag(on, "MIDI clock"))
            throw new TwiddleException("A plugin cannot send MIDI clock. Have the DAW send it.");
        setEditor.edit(editor -> editor.midiClock = Plain.flag(on, "MIDI clock"));
    }

    public void mpe(Object name, Object state) {
        Slot slot = plugins.slot(name);
        boolean on = Plain.flag(state, "MPE");
        if (slot.plugin().feature(Mpe.class).isEmpty()) throw PluginCapabilityOperations.unsupported("MPE", slot);
        setEditor.edit(editor -> {
            if (on) editor.mpe.add(slot.key());
            else editor.mpe.remove(slot.key());
        });
    }

    /** Sends one message at once, as if played by hand: the bytes of MIDI 1.0, or a map for a MIDI 2.0 controller. */
    public void send(Object name, Object message) {
        Key key = Key.of(name);
        Event event = message instanceof Map<?, ?> ? controller(message) : bytes(Plain.list(message, "A MIDI message"));
        event.live = true;
        var inlet = player.binder.inlet(key, event);
        player.open().engine.send(inlet, event);
    }

    private static Event controller(Object message) {
        Options options =
                new Options(message, "a MIDI 2.0 controller", "bank", "index", "value", "channel", "registered?");
        Event event = new Event()
                .set(
                        options.flag("registered?", false) ? Event.REGISTERED_CONTROL : Event.ASSIGNABLE_CONTROL,
                        options.integer("channel", 1, 1, 16) - 1,
                        (int) Plain.integer(options.require("index"), ":index", 0, 127),
                        Plain.number(options.require("value"), ":value", 0, 1));
        event.id = options.integer("bank", 0, 0, 127);
        return event;
    }

    private static Event bytes(List<Object> message) {
        if (message.size() < 2) throw Plain.expected("A MIDI message", "a status byte and its data", message);
        int status = (int) Plain.integer(message.getFirst(), "A MIDI status byte", 0x80, 0xF0);
        boolean sysex = status == 0xF0;
        byte[] bytes = new byte[Math.max(message.size(), 3)];
        bytes[0] = (byte) status;
        for (int i = 1; i < message.size(); i++) {
            boolean end = sysex && i == message.size() - 1;
            bytes[i] = (byte) Plain.integer(
                    message.get(i),
                    end ? "The last byte of SysEx" : "A MIDI data byte",
                    end ? 0xF7 : 0,
                    end ? 0xF7 : 0x7F);
        }
        if (sysex) {
            Event event = new Event().set(Event.SYSEX, 0, message.size(), 0);
            event.bytes = bytes;
            return event;
        }
        if (message.size() != MidiOut.length(status)) {
            throw Plain.expected("A MIDI message with that status", MidiOut.length(status) + " bytes", message);
        }
        return MidiMessages.decode(status, bytes[1], bytes[2], new Event());
    }
}
