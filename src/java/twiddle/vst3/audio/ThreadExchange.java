package twiddle.vst3.audio;

import java.util.Map;

/** What one plugin's main thread and audio thread tell each other. It outlasts each activation. */
public final class ThreadExchange {
    public final PendingChanges pending = new PendingChanges();
    public final MidiLearning learning = new MidiLearning();
    public final StatePolling looks = new StatePolling();
    public final MpeZone zone = new MpeZone();

    /** Replaced when the list of IDs changes, which retires any processor that was made for the old one. */
    public volatile ValueTable values = new ValueTable(new int[0]);

    public volatile MidiMap midi = new MidiMap(Map.of(), new int[0], new int[0]);
}
