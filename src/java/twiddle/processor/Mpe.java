package twiddle.processor;

/** A feature of plugins that can follow an MPE controller. */
public interface Mpe {
    /**
     * While on, bend, aftertouch and CC 74 on channels 1 to 15 shape the note on that channel: as note expression by
     * the plugin's physical mapping, or as plain MIDI for a plugin that reads MPE itself. Channel 0 is the master.
     */
    void enable(boolean on);
}
