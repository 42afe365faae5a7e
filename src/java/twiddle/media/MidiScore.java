package twiddle.media;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import javax.sound.midi.Track;
import twiddle.media.MidiFile.Control;
import twiddle.media.MidiFile.Note;
import twiddle.media.MidiFile.Pressure;
import twiddle.media.MidiFile.Signature;
import twiddle.media.MidiFile.SysEx;
import twiddle.media.MidiFile.Tempo;

/** Turns the messages of a sequence into a {@link MidiFile}: pairs notes, joins SysEx packets, collects tempos. */
final class MidiScore {
    private static final double DEFAULT_BPM = 120;
    private static final int SET_TEMPO = 0x51;
    private static final int TIME_SIGNATURE = 0x58;
    private static final int ALL_SOUND_OFF = 120;
    private static final int ALL_NOTES_OFF = 123;
    private static final int DEFAULT_RELEASE = 64;
    private static final int PITCHES = 128;

    private final List<Note> notes = new ArrayList<>();
    private final List<Control> controls = new ArrayList<>();
    private final List<Pressure> pressures = new ArrayList<>();
    private final List<SysEx> sysEx = new ArrayList<>();
    private final Map<Double, Tempo> tempos = new TreeMap<>(Map.of(0.0, new Tempo(0, DEFAULT_BPM)));
    private final Map<Double, Signature> signatures = new TreeMap<>(Map.of(0.0, new Signature(0, 4, 4)));

    /** By channel and pitch, the places in {@link #notes} of the track's sounding notes, oldest first. */
    private final Map<Integer, Deque<Integer>> sounding = new HashMap<>();

    private final ByteArrayOutputStream packets = new ByteArrayOutputStream();
    private final boolean smpte;
    private final double ticksPerQuarter;
    private final double trackEnd;
    private boolean statesTempo;

    MidiScore(Sequence sequence, int onlyTrack, int onlyChannel) {
        smpte = sequence.getDivisionType() != Sequence.PPQ;
        statesTempo = smpte;
        double framesPerSecond =
                sequence.getDivisionType() == Sequence.SMPTE_30DROP ? 30_000.0 / 1001 : sequence.getDivisionType();
        // SMPTE ticks are fractions of a second whatever tempo the file names, so they are laid on a steady one.
        ticksPerQuarter = sequence.getResolution() * (smpte ? framesPerSecond * 60 / DEFAULT_BPM : 1);
        trackEnd = sequence.getTickLength() / ticksPerQuarter;
        int number = 0;
        for (Track track : sequence.getTracks()) {
            boolean wanted = ++number == onlyTrack || onlyTrack == 0;
            sounding.clear();
            packets.reset();
            for (int i = 0; i < track.size(); i++) {
                MidiEvent event = track.get(i);
                boolean otherChannel = onlyChannel > 0
                        && event.getMessage() instanceof ShortMessage message
                        && message.getChannel() + 1 != onlyChannel;
                if (event.getMessage() instanceof MetaMessage || (wanted && !otherChannel)) add(event);
            }
        }
    }

    MidiFile toFile() {
        return new MidiFile(
                notes.stream().sorted(Comparator.comparingDouble(Note::at)).toList(),
                controls.stream()
                        .sorted(Comparator.comparingDouble(Control::at))
                        .toList(),
                pressures.stream()
                        .sorted(Comparator.comparingDouble(Pressure::at))
                        .toList(),
                sysEx.stream().sorted(Comparator.comparingDouble(SysEx::at)).toList(),
                List.copyOf(tempos.values()),
                List.copyOf(signatures.values()),
                notes.stream().mapToDouble(Note::end).reduce(trackEnd, Math::max),
                statesTempo);
    }

    private void add(MidiEvent event) {
        double at = event.getTick() / ticksPerQuarter;
        switch (event.getMessage()) {
            case ShortMessage message -> add(at, message);
            case MetaMessage message -> add(at, message.getType(), message.getData());
            case SysexMessage message -> add(at, message);
            default -> {}
        }
    }

    private void add(double at, ShortMessage message) {
        int channel = message.getChannel();
        int first = message.getData1() & 0x7F;
        int second = message.getData2() & 0x7F;
        switch (message.getCommand()) {
            case ShortMessage.NOTE_ON -> {
                if (second == 0) release(at, channel, first, DEFAULT_RELEASE);
                else strike(at, channel, first, second);
            }
            case ShortMessage.NOTE_OFF -> release(at, channel, first, second);
            case ShortMessage.POLY_PRESSURE -> pressures.add(new Pressure(at, channel, first, second / 127.0));
            case ShortMessage.CONTROL_CHANGE -> {
                controls.add(new Control(at, channel, first, second / 127.0));
                if (first == ALL_SOUND_OFF || first == ALL_NOTES_OFF) releaseAll(at, channel);
            }
            case ShortMessage.PROGRAM_CHANGE -> controls.add(new Control(at, channel, MidiFile.PROGRAM, first / 127.0));
            case ShortMessage.CHANNEL_PRESSURE ->
                controls.add(new Control(at, channel, MidiFile.AFTERTOUCH, first / 127.0));
            case ShortMessage.PITCH_BEND ->
                controls.add(new Control(at, channel, MidiFile.BEND, (second << 7 | first) / 16383.0));
            default -> {}
        }
    }

    /** Until its note-off is found, a note lasts to the end of the file, or for a beat if it starts there. */
    private void strike(double at, int channel, int pitch, int velocity) {
        sounding(channel, pitch).add(notes.size());
        double end = at < trackEnd ? trackEnd : at + 1;
        notes.add(new Note(at, end, channel, pitch, velocity / 127.0, DEFAULT_RELEASE / 127.0));
    }

    /** Drum machines write notes of no length; those get one tick, so that the note-off follows the note-on. */
    private void release(double at, int channel, int pitch, int velocity) {
        Integer index = sounding(channel, pitch).poll();
        if (index == null) return;
        Note note = notes.get(index);
        double end = at > note.at() ? at : at + 1 / ticksPerQuarter;
        notes.set(index, new Note(note.at(), end, channel, pitch, note.velocity(), velocity / 127.0));
    }

    private void releaseAll(double at, int channel) {
        for (int pitch = 0; pitch < PITCHES; pitch++) {
            while (!sounding(channel, pitch).isEmpty()) release(at, channel, pitch, DEFAULT_RELEASE);
        }
    }

    private Deque<Integer> sounding(int channel, int pitch) {
        return sounding.computeIfAbsent(channel * PITCHES + pitch, _ -> new ArrayDeque<>());
    }

    private void add(double at, int metaType, byte[] data) {
        if (metaType == SET_TEMPO && data.length == 3 && !smpte) {
            int microseconds = new BigInteger(1, data).intValue();
            if (microseconds == 0) return;
            tempos.put(at, new Tempo(at, 60e6 / microseconds));
            statesTempo = true;
        } else if (metaType == TIME_SIGNATURE && data.length >= 2 && data[0] > 0 && data[1] >= 0 && data[1] <= 6) {
            signatures.put(at, new Signature(at, data[0], 1 << data[1]));
        }
    }

    /** A message may come in packets: the first starts with F0, and the last ends with F7. */
    private void add(double at, SysexMessage message) {
        if (message.getStatus() == SysexMessage.SYSTEM_EXCLUSIVE) {
            packets.reset();
            packets.write(SysexMessage.SYSTEM_EXCLUSIVE);
        }
        byte[] data = message.getData();
        if (packets.size() == 0 || data.length == 0) return;
        packets.writeBytes(data);
        if (data[data.length - 1] == (byte) ShortMessage.END_OF_EXCLUSIVE) {
            sysEx.add(new SysEx(at, packets.toByteArray()));
            packets.reset();
        }
    }
}
