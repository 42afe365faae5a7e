package twiddle.device;

/** One way of getting periods. It runs from the moment it is made. The driver calls it from one thread at a time. */
interface Device extends AutoCloseable {
    /** For a banner: "JACK, 48000 Hz, 128 frames". */
    String description();

    /** Starts filling the periods' inputs. */
    default void openInput() {}

    /** The MIDI ports that are the device's own, apart from Java Sound's. */
    default MidiPorts midiPorts() {
        return MidiPorts.NONE;
    }

    /** Listens to one of {@link #midiPorts}. */
    default void connectMidiIn(String port) {
        throw new IllegalArgumentException(port);
    }

    /** Sends to one of {@link #midiPorts}. */
    default void connectMidiOut(String port) {
        throw new IllegalArgumentException(port);
    }

    /** In place of the earlier wishes. */
    default void grant(DeviceWishes wishes) {}

    /** Starts or stops the device's transport. */
    default void roll(boolean on) {}

    default void locate(long frame) {}

    /** Called several times a second, for whatever cannot be done on the audio thread. */
    default void tend() {}

    /** When this returns, no period is running and none will. */
    @Override
    void close();
}
