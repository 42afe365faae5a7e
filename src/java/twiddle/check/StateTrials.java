package twiddle.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.param.ParamInfo;
import twiddle.preset.Presets;

/** The trials of what survives a save: in a set, and in a preset. */
final class StateTrials {
    private static final int MOST_PROGRAMS = 6;
    private static final double FURTHEST_MOVE = 0.15;

    private StateTrials() {}

    static Finding programs(TestPiece piece) {
        List<String> names;
        try (LivePlugin live = new LivePlugin(piece)) {
            names = programsOf(live);
        }
        if (names.isEmpty()) return Finding.ok("it lists none");
        int tried = Math.min(MOST_PROGRAMS, names.size());
        for (int i = 0; i < tried; i++) {
            String name = names.get(i * (names.size() - 1) / Math.max(1, tried - 1));
            try (LivePlugin live = new LivePlugin(piece)) {
                live.session.plugins().loadPreset(TestPiece.KEY, name);
                Optional<String> loss = lossInSaving(piece, live);
                if (loss.isPresent()) return Finding.failure("After " + Plain.show(name) + " is chosen, " + loss.get());
            }
        }
        return Finding.ok(tried + " of " + names.size() + " were tried, and survive a save");
    }

    static Finding state(TestPiece piece) {
        try (LivePlugin live = new LivePlugin(piece)) {
            int changed = changeSettings(live);
            return lossInSaving(piece, live)
                    .map(loss -> Finding.failure("After its values are changed, " + loss))
                    .orElse(Finding.ok(changed + " changed values survive a set and a preset"));
        }
    }

    private static List<String> programsOf(LivePlugin live) {
        return Presets.programs(live.slot().plugin()).stream()
                .filter(name -> !name.isBlank())
                .toList();
    }

    /** Chooses a program, then moves each value a little. Tells how many were moved. */
    static int changeSettings(LivePlugin live) {
        List<String> programs = programsOf(live);
        if (programs.size() > 1) live.session.plugins().loadPreset(TestPiece.KEY, programs.get(programs.size() / 2));
        Random random = new Random(1);
        Map<Object, Object> values = new LinkedHashMap<>();
        for (ParamInfo p : ParameterTrial.settings(live.slot())) {
            if (!p.is(ParamInfo.Flag.AUTOMATABLE) || p.is(ParamInfo.Flag.BYPASS)) continue;
            double moved = Math.clamp(
                    live.slot().plugin().value(p.id()) + random.nextDouble(-FURTHEST_MOVE, FURTHEST_MOVE), 0, 1);
            int steps = live.slot().values().steps(p);
            values.put(Integer.toUnsignedLong(p.id()), new Norm(steps == 0 ? moved : Math.rint(moved * steps) / steps));
        }
        live.session.params().set(TestPiece.KEY, values);
        return values.size();
    }

    /** Plays the plugin live, saves it both ways, and loads each file into a new instance. */
    private static Optional<String> lossInSaving(TestPiece piece, LivePlugin saved) {
        Performance before = saved.perform();
        Performance rendered = saved.render();
        DoubleSupplier variation = () -> saved.ownVariation(rendered);

        saved.session.sets().save(piece.file("set.edn"));
        saved.session.plugins().savePreset(TestPiece.KEY, piece.file("saved." + Presets.extension(piece.plugin())));

        try (LivePlugin copy = new LivePlugin(piece)) {
            copy.session.sets().load(piece.file("set.edn"));
            Optional<String> loss = difference(saved, before, variation, copy, "a saved set");
            if (loss.isPresent()) return loss;
        }
        try (LivePlugin copy = new LivePlugin(piece)) {
            copy.session.plugins().loadPreset(TestPiece.KEY, piece.file("saved." + Presets.extension(piece.plugin())));
            copy.playNotes();
            return difference(saved, before, variation, copy, "a saved preset");
        }
    }

    private static Optional<String> difference(
            LivePlugin saved, Performance before, DoubleSupplier variation, LivePlugin copy, String file) {
        copy.slot().refreshValues();
        for (ParamInfo p : ParameterTrial.settings(saved.slot())) {
            double was = saved.slot().plugin().value(p.id());
            double is = copy.slot().plugin().value(p.id());
            if (ParameterTrial.isSameSetting(saved.slot(), p, was, is)) continue;
            return Optional.of(String.format(Locale.ROOT, "%s has %s at %.4f, not %.4f.", file, p.title(), is, was));
        }
        Performance after = copy.render();
        return before.soundsLike(after, variation)
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT, "the spectrum of %s is %.1f dB off.", file, before.decibelsFrom(after)));
    }
}
