package twiddle.vst3;

import java.util.Map;

/** What one plugin's main thread and audio thread tell each other. It outlasts each activation. */
final class Exchange {
    final PendingChanges pending = new PendingChanges();
    final MidiLearning learning = new MidiLearning();
    final StateLooks looks = new StateLooks();
    final MpeZone zone = new MpeZone();

    /** Replaced when the list of IDs changes, which retires any processor that was made for the old one. */
    volatile ValueTable values = new ValueTable(new int[0]);

    volatile MidiMap midi = new MidiMap(Map.of(), new int[0], new int[0]);
}
