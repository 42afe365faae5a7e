package twiddle.planner;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.engine.Cue;
import twiddle.engine.Inlet;
import twiddle.pattern.Controls;
import twiddle.pattern.Hap;
import twiddle.pattern.NoteDetails;
import twiddle.processor.NoteExtras;
import twiddle.processor.SampleBank;

/** Plays samples by name on one plugin. A lock there is the note's own, and moves no parameter. */
public record SampleSink(Key plugin, Inlet inlet, SampleBank bank, boolean waits) implements CueSink {
    private static final int MIDDLE_C = 60;

    /** Starts loading the samples that a note plays. Empty if it names none, or one that is missing. */
    public Optional<SampleBank.Sound> sound(Hap note) {
        String name = name(note);
        return name == null ? Optional.empty() : bank.find(name);
    }

    private static @Nullable String name(Hap note) {
        return note.value() instanceof String word
                ? word
                : note.controls().details().sample();
    }

    @Override
    public void cues(Hap hap, Window window, List<Cue> out) {
        cues(hap, Map.of(), window, out);
    }

    @Override
    public void cues(Hap hap, Map<ParamSink, Object> locks, Window window, List<Cue> out) {
        Controls controls = hap.controls();
        long onset = window.frameAt(hap.start());
        if (!hap.hasOnset() || !window.holds(onset) || controls.velocity() == 0) return;
        if (!controls.expressions().isEmpty())
            throw new TwiddleException("Note expression is not supported by " + plugin + ". Use lock.");
        double pitch =
                hap.value() instanceof String ? MIDDLE_C : Plain.number(hap.value(), "A note for " + plugin, 0, 127);
        double[] locked =
                new double[locks.keySet().stream().mapToInt(ParamSink::id).max().orElse(-1) + 1];
        Arrays.fill(locked, Double.NaN);
        locks.forEach((parameter, value) -> locked[parameter.id()] = parameter.real(value, hap.start()));
        SampleBank.Sound sound = sound(hap).orElse(null);
        if (sound == null && name(hap) != null) return;
        if (sound != null && waits) sound.await();
        NoteDetails details = controls.details();
        var hit = new SampleBank.Hit(sound, sound == null ? 0 : pitch - MIDDLE_C, details.from(), details.to(), locked);
        out.add(new Cue.Note(
                onset,
                inlet,
                controls.channel(),
                Math.rint(pitch),
                controls.velocity(),
                NoteSink.endBar(hap),
                false,
                new NoteExtras(details.pan(), hit)));
    }
}
