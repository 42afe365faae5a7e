package twiddle.check;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import twiddle.render.Rendered;

/** The trials that listen to a plugin. */
final class SoundTrials {
    private SoundTrials() {}

    static Finding sound(TestPiece piece) {
        try (LivePlugin live = new LivePlugin(piece)) {
            if (live.slot().plugin().layout().mainOutputs() == 0) return Finding.trait("It has no audio output.");
            live.playNotes();
            Performance rendered = live.render();
            Optional<String> fault = rendered.warnings().stream()
                    .filter(warning -> warning.contains("NaN"))
                    .findFirst();
            if (fault.isPresent()) return Finding.failure(fault.get());
            if (rendered.peak() <= Rendered.SILENCE) return Finding.trait("It is silent at its default settings.");
            return Finding.ok(String.format(Locale.ROOT, "the peak is %.1f dB", 20 * Math.log10(rendered.peak())));
        }
    }

    static Finding repeats(TestPiece piece) {
        try (LivePlugin live = new LivePlugin(piece)) {
            live.playNotes();
            return Arrays.deepEquals(live.render().samples(), live.render().samples())
                    ? Finding.ok("two renders are identical")
                    : Finding.trait("Two renders differ: it is random, or its instances share something.");
        }
    }

    /** With a program and values that are not the defaults, since a render has to copy those. */
    static Finding live(TestPiece piece) {
        try (LivePlugin live = new LivePlugin(piece)) {
            StateTrials.changeSettings(live);
            Performance heard = live.perform();
            Performance rendered = live.render();
            if (heard.hasSamplesOf(rendered)) return Finding.ok("it plays live as it renders, sample for sample");
            return heard.soundsLike(rendered, () -> live.ownVariation(rendered))
                    ? Finding.trait(
                            "It sounds live as it renders, but not sample for sample: it is random, or runs freely.")
                    : Finding.failure(String.format(
                            Locale.ROOT,
                            "Live, its spectrum is %.1f dB from a render's.",
                            heard.decibelsFrom(rendered)));
        }
    }
}
