package twiddle.session;

import java.util.ArrayList;
import java.util.List;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.engine.Cue;
import twiddle.engine.Knob;
import twiddle.osc.OscMessage;
import twiddle.osc.OscServer;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.set.Address;

/** What an OSC message does to the set. Names in it are only ever looked up. The server's thread. */
final class OscInput implements OscServer.Handler {
    private static final String NORMALIZED = "norm";

    private final LivePlayer player;
    private final LearnAndCaptureOperations learning;
    private final DirtNotes dirt;

    OscInput(LivePlayer player, LearnAndCaptureOperations learning) {
        this.player = player;
        this.learning = learning;
        dirt = new DirtNotes(player);
    }

    @Override
    public boolean handle(OscServer.Received received, OscServer server) {
        OscMessage message = received.message();
        switch (message.address()) {
            case "/dirt/play" -> {
                DirtNotes.Note note = dirt.read(message.arguments(), server::sayOnce);
                return offer(received, note.cues(), note.seconds());
            }
            // Tidal says that it is waiting for SuperDirt until it has this, with at least one bus.
            case "/dirt/handshake" ->
                server.reply(received, new OscMessage("/dirt/handshake/reply", List.of("&controlBusIndices", 0L)));
            default -> {
                return set(received);
            }
        }
        return true;
    }

    private boolean set(OscServer.Received received) {
        String address = received.message().address();
        List<Object> arguments = received.message().arguments();
        if (arguments.isEmpty()) throw new TwiddleException("It has no value.");
        Object value = arguments.getFirst();
        if (!(value instanceof String)) learning.offerOsc(address);
        LoadedSet loaded = player.rack.loadedSet();
        Address bound = loaded.set().oscBindings().get(address);
        List<String> parts = new ArrayList<>(List.of(address.substring(1).split("/", -1)));
        boolean owned =
                parts.size() > 2 || (parts.size() == 2 && loaded.set().macros().containsKey(new Key(parts.getFirst())));
        boolean normalized = bound != null || (owned && parts.getLast().equals(NORMALIZED));
        if (normalized) parts.removeLast();
        Control control = (bound != null ? loaded.control(bound) : named(parts, loaded)).writable();
        double position = control.normalize(
                normalized && !(value instanceof Boolean)
                        ? new Norm(Plain.number(value, "A normalized value", 0, 1))
                        : value);
        Cue turn = new Cue.Turn(0, new Knob(List.copyOf(loaded.reaches(control).values())), position, false);
        boolean taken = offer(received, List.of(turn), 0);
        if (taken) learning.movedByOsc(control.address(), position);
        return taken;
    }

    private boolean offer(OscServer.Received received, List<Cue> cues, double seconds) {
        return player.liveEngine().playback.timedCues().offer(received.sender(), received.nanos(), cues, seconds);
    }

    /** From /synth/cutoff, /track/lead/gain, /synth/12 for an ID, or a macro's key alone. */
    private static Control named(List<String> parts, LoadedSet loaded) {
        if (parts.contains("") || parts.size() > 3)
            throw new TwiddleException("An address is /KEY/PARAMETER, or one that has been learned.");
        if (parts.size() == 1) return loaded.control(new Key(parts.getFirst()), new Key("value"));
        Key owner = new Key(String.join("/", parts.subList(0, parts.size() - 1)));
        String name = parts.getLast();
        return name.matches("[0-9]{1,10}")
                ? loaded.control(owner, Long.parseLong(name))
                : loaded.control(owner, new Key(name));
    }
}
