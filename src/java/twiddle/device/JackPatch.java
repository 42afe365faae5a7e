package twiddle.device;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import twiddle.base.TwiddleException;

/** The connections that were asked for, kept so that they can be made again on a new server. */
final class JackPatch {
    private final Set<String> midiSources = new LinkedHashSet<>();
    private final Set<String> midiDestinations = new LinkedHashSet<>();
    private final Set<String> awaited = new LinkedHashSet<>();
    private boolean capture;

    static MidiPorts midiPorts(JackClient client) {
        return new MidiPorts(client.ports(Jack.MIDI, Jack.PORT_IS_OUTPUT), client.ports(Jack.MIDI, Jack.PORT_IS_INPUT));
    }

    /** Connects a client that has just opened. */
    void restore(JackClient client) {
        List<String> playback = client.ports(Jack.AUDIO, Jack.PORT_IS_PHYSICAL | Jack.PORT_IS_INPUT);
        for (int i = 0; i < Period.CHANNELS && !playback.isEmpty(); i++) {
            client.connect(client.own("out_" + (i + 1)), playback.get(i % playback.size()));
        }
        if (capture) connectCapture(client);
        awaited.addAll(midiSources);
        awaited.addAll(midiDestinations);
        connectAwaited(client);
    }

    /** Other programs come back to a new server in their own time. */
    void connectAwaited(JackClient client) {
        if (awaited.isEmpty()) return;
        MidiPorts present = midiPorts(client);
        awaited.removeIf(port -> (present.inputs().contains(port) && client.connect(port, client.own("midi_in")))
                || (present.outputs().contains(port) && client.connect(client.own("midi_out"), port)));
    }

    /** Whether capture is wanted only from now on. */
    boolean wantCapture() {
        boolean first = !capture;
        capture = true;
        return first;
    }

    void connectCapture(JackClient client) {
        List<String> sources = client.ports(Jack.AUDIO, Jack.PORT_IS_PHYSICAL | Jack.PORT_IS_OUTPUT);
        for (int i = 0; i < Period.CHANNELS && !sources.isEmpty(); i++) {
            client.connect(sources.get(i % sources.size()), client.own("in_" + (i + 1)));
        }
    }

    void connectMidiIn(JackClient client, String port) {
        if (!client.connect(port, client.own("midi_in"))) throw refused(port);
        midiSources.add(port);
    }

    void connectMidiOut(JackClient client, String port) {
        if (!client.connect(client.own("midi_out"), port)) throw refused(port);
        midiDestinations.add(port);
    }

    private static TwiddleException refused(String port) {
        return new TwiddleException("The JACK server refused to connect \"" + port + "\". Is its program running?");
    }
}
