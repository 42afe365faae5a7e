package twiddle.device;

import java.util.List;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.Receiver;
import javax.sound.midi.Transmitter;
import javax.sound.midi.spi.MidiDeviceProvider;

/** A Java Sound port with a cable from its output to its input. A real one needs ALSA's kernel driver. */
public final class LoopbackMidi extends MidiDeviceProvider {
    static final String NAME = "Test Loopback";
    static final Cable CABLE = new Cable();
    private static final MidiDevice.Info INFO = new MidiDevice.Info(NAME, "", "", "") {};

    @Override
    public MidiDevice.Info[] getDeviceInfo() {
        return new MidiDevice.Info[] {INFO};
    }

    @Override
    public MidiDevice getDevice(MidiDevice.Info info) {
        return CABLE;
    }

    static final class Cable implements MidiDevice {
        private volatile Receiver farEnd;
        private volatile boolean open;

        @Override
        public Receiver getReceiver() {
            return new Receiver() {
                @Override
                public void send(MidiMessage message, long time) {
                    if (farEnd != null) farEnd.send(message, time);
                }

                @Override
                public void close() {}
            };
        }

        @Override
        public Transmitter getTransmitter() {
            return new Transmitter() {
                @Override
                public void setReceiver(Receiver receiver) {
                    farEnd = receiver;
                }

                @Override
                public Receiver getReceiver() {
                    return farEnd;
                }

                @Override
                public void close() {}
            };
        }

        @Override
        public Info getDeviceInfo() {
            return INFO;
        }

        @Override
        public void open() {
            open = true;
        }

        @Override
        public void close() {
            open = false;
            farEnd = null;
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public long getMicrosecondPosition() {
            return -1;
        }

        @Override
        public int getMaxReceivers() {
            return -1;
        }

        @Override
        public int getMaxTransmitters() {
            return -1;
        }

        @Override
        public List<Receiver> getReceivers() {
            return List.of();
        }

        @Override
        public List<Transmitter> getTransmitters() {
            return List.of();
        }
    }
}
