package twiddle.media;

import java.nio.file.Path;
import java.util.List;
import javax.sound.midi.Sequence;
import twiddle.base.TwiddleException;

/**
 * A standard MIDI file with its tracks merged. Times are in quarter notes and each list is in time order. Channels are
 * 0 to 15; velocities and values are 0 to 1.
 *
 * @param tempos never empty, and the first is at 0
 * @param signatures never empty, and the first is at 0
 * @param length up to the end of the longest track, and no less than the end of any note
 * @param statesTempo whether the file's timing is its own, by a tempo event or by SMPTE time, not the default of 120
 */
public record MidiFile(
        List<Note> notes,
        List<Control> controls,
        List<Pressure> pressures,
        List<SysEx> sysEx,
        List<Tempo> tempos,
        List<Signature> signatures,
        double length,
        boolean statesTempo) {
    public static final int AFTERTOUCH = 128;
    public static final int BEND = 129;
    public static final int PROGRAM = 130;
    public static final int SUSTAIN = 64;

    /** {@code end} is always after {@code at}. Notes of one pitch may overlap. */
    public record Note(double at, double end, int channel, int pitch, double velocity, double releaseVelocity) {}

    /** A CC, {@link #AFTERTOUCH} or {@link #PROGRAM}, over 127; or {@link #BEND}, over 16383. */
    public record Control(double at, int channel, int number, double value) {}

    /** Polyphonic key pressure. */
    public record Pressure(double at, int channel, int pitch, double value) {}

    /** From F0 to F7. */
    @SuppressWarnings("ArrayRecordComponent")
    public record SysEx(double at, byte[] bytes) {}

    public record Tempo(double at, double bpm) {}

    public record Signature(double at, int numerator, int denominator) {}

    /** Type 0 or 1. An empty, truncated or other kind of file is an error that says so. */
    public static MidiFile read(Path file) {
        return read(file, 0, 0);
    }

    /** Only one track or channel, each counted from 1, or with 0 all of them. Tempos and the length are the whole file's. */
    public static MidiFile read(Path file, int track, int channel) {
        Sequence sequence = MidiChunks.read(file);
        if (track > sequence.getTracks().length)
            throw new TwiddleException(
                    file + " has no track " + track + ": it has " + sequence.getTracks().length + ".");
        MidiFile part = new MidiScore(sequence, track, channel).toFile();
        if (track + channel > 0 && part.notes.isEmpty() && part.controls.isEmpty()) {
            throw new TwiddleException(file + " has nothing to play" + (track > 0 ? " in track " + track : "")
                    + (channel > 0 ? " on channel " + channel : "") + ".");
        }
        return part;
    }

    /** When a time falls, by the file's own tempos. */
    public double seconds(double quarters) {
        double seconds = 0;
        for (int i = 0; i < tempos.size() && tempos.get(i).at < quarters; i++) {
            double until = i + 1 < tempos.size() ? Math.min(quarters, tempos.get(i + 1).at) : quarters;
            seconds += (until - tempos.get(i).at) * 60 / tempos.get(i).bpm;
        }
        return seconds;
    }

    /** For an instrument that takes no sustain pedal: the notes last as the pedal held them, and the pedal is gone. */
    public MidiFile withPedalInNotes() {
        List<Control> others =
                controls.stream().filter(control -> control.number != SUSTAIN).toList();
        return new MidiFile(Pedal.lengthen(this), others, pressures, sysEx, tempos, signatures, length, statesTempo);
    }
}
