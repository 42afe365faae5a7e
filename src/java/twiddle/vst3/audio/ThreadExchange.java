package twiddle.vst3.audio;

import java.util.Map;
import twiddle.hosting.PendingChanges;
import twiddle.hosting.ValueTable;

/**
 * The queues and tables that one plugin's main thread and audio thread share. They persist from one activation to the
 * next.
 */
public final class ThreadExchange {
    public final PendingChanges pending = new PendingChanges();
    public final MidiLearning learning = new MidiLearning();
    public final StatePolling statePolling = new StatePolling();
    public final MpeZone zone = new MpeZone();

    /** Replaced when the list of IDs changes, which retires any processor that was made for the old one. */
    public volatile ValueTable values = new ValueTable(new int[0]);

    public volatile MidiMap midi = new MidiMap(Map.of(), new int[0], new int[0]);
}
