package twiddle.device;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequencer;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Synthesizer;
import javax.sound.midi.SysexMessage;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** Java Sound's MIDI ports, joined to the audio thread by two rings, so that they work with any device. */
final class SystemMidi implements AutoCloseable {
    private static final long POLL_NANOS = 1_000_000;

    private final PeriodProcessor periods;
    private final Map<String, MidiDevice> inputs = new HashMap<>();
    private final Map<String, MidiDevice> outputs = new HashMap<>();
    private final List<Receiver> receivers = new CopyOnWriteArrayList<>();
    private final byte[] outgoing = new byte[MidiBuffer.MAX_BYTES];
    private @Nullable Loop sender;

    SystemMidi(PeriodProcessor periods) {
        this.periods = periods;
    }

    MidiPorts ports() {
        return new MidiPorts(
                List.copyOf(devices(MidiDevice::getMaxTransmitters).keySet()),
                List.copyOf(devices(MidiDevice::getMaxReceivers).keySet()));
    }

    void connectIn(String port) {
        if (inputs.containsKey(port)) return;
        try {
            MidiDevice device = open(port, MidiDevice::getMaxTransmitters);
            device.getTransmitter().setReceiver(new Listener(periods.midiIn));
            inputs.put(port, device);
        } catch (MidiUnavailableException e) {
            throw unavailable(port, e);
        }
    }

    void connectOut(String port) {
        if (outputs.containsKey(port)) return;
        try {
            MidiDevice device = open(port, MidiDevice::getMaxReceivers);
            receivers.add(device.getReceiver());
            outputs.put(port, device);
        } catch (MidiUnavailableException e) {
            throw unavailable(port, e);
        }
        periods.sendMidi();
        if (sender == null) sender = new Loop("twiddle-midi-out", this::sendWhenDue);
    }

    /** Polls, because waking another thread would take a lock on the audio thread. */
    private void sendWhenDue() {
        long early = periods.midiOut.isEmpty() ? POLL_NANOS : periods.midiOut.time() - System.nanoTime();
        if (early > 0) LockSupport.parkNanos(early);
        else sendNext();
    }

    private void sendNext() {
        byte[] bytes = Arrays.copyOf(outgoing, periods.midiOut.peek(outgoing));
        periods.midiOut.remove();
        for (Receiver receiver : List.copyOf(receivers)) {
            try {
                receiver.send(message(bytes), -1);
            } catch (InvalidMidiDataException _) {
                return; // a plugin's malformed message, which no port would take
            } catch (IllegalStateException _) {
                receivers.remove(receiver);
                Notices.say("A MIDI output has closed, and gets no more messages.");
            }
        }
    }

    private static MidiMessage message(byte[] bytes) throws InvalidMidiDataException {
        byte[] padded = Arrays.copyOf(bytes, 3);
        int status = padded[0] & 0xFF;
        return status == SysexMessage.SYSTEM_EXCLUSIVE
                ? new SysexMessage(bytes, bytes.length)
                : new ShortMessage(status, padded[1], padded[2]);
    }

    private static MidiDevice open(String port, ToIntFunction<MidiDevice> connections) throws MidiUnavailableException {
        MidiDevice device = devices(connections).get(port);
        if (device == null) throw new MidiUnavailableException("it has been unplugged");
        device.open();
        return device;
    }

    /** By name, leaving out the JDK's own software sequencer and synthesizer. */
    private static Map<String, MidiDevice> devices(ToIntFunction<MidiDevice> connections) {
        Map<String, MidiDevice> found = new LinkedHashMap<>();
        for (MidiDevice.Info info : MidiSystem.getMidiDeviceInfo()) {
            try {
                MidiDevice device = MidiSystem.getMidiDevice(info);
                boolean software = device instanceof Sequencer || device instanceof Synthesizer;
                if (!software && connections.applyAsInt(device) != 0) found.put(info.getName(), device);
            } catch (MidiUnavailableException | IllegalArgumentException _) {
                // Unplugged since it was listed.
            }
        }
        return found;
    }

    private static TwiddleException unavailable(String port, MidiUnavailableException cause) {
        return new TwiddleException(
                "Cannot open the MIDI port \"" + port + "\": " + cause.getMessage() + ". Is another program using it?",
                cause);
    }

    @Override
    public void close() {
        if (sender != null) sender.close();
        while (!periods.midiOut.isEmpty()) sendNext(); // the last note-offs
        inputs.values().forEach(MidiDevice::close);
        outputs.values().forEach(MidiDevice::close);
    }

    private record Listener(MidiRing ring) implements Receiver {
        @Override
        public void send(MidiMessage message, long timeStamp) {
            synchronized (ring) { // each port has a thread of its own; the audio thread takes no lock to read
                ring.offer(0, message.getMessage(), 0, message.getLength());
            }
        }

        @Override
        public void close() {}
    }
}
