package twiddle.rack;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.analysis.PitchShift;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.Expressions;
import twiddle.processor.Mpe;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.rack.TuningMethod.Kind;

/**
 * Finds a plugin's {@link TuningMethod} by playing one note on spare instances and listening. No plugin says whether it
 * follows a note's tuning, or how far it bends.
 */
final class TuningProbe {

    private static final int BLOCK = 512;
    private static final int BLOCKS = 48;
    private static final float CENTS = 40;
    private static final double TOLERANCE_CENTS = 12;
    /** Of a full bend: little enough for a range of 48 semitones to stay within an octave. */
    private static final double BEND_SHARE = 0.25;
    /** Those found to follow a note's tuning, whatever their state. */
    private static final Set<String> followingNotes = ConcurrentHashMap.newKeySet();

    private final Plugin plugin;
    private final @Nullable PluginState state;
    private final int pitch;
    private final double rate;
    private final float[] plain;

    private TuningProbe(Plugin plugin, @Nullable PluginState state, int pitch, double rate) {
        this.rate = rate;
        this.plugin = plugin;
        this.state = state;
        this.pitch = pitch;
        plain = play(0, 0, _ -> {});
    }

    /** The rate is the plugin's own, since its instances may share tables that depend on it. */
    static TuningMethod measure(Plugin plugin, int pitch, boolean mpe, double rate) {
        if (plugin.layout().mainOutputs() == 0) return TuningMethod.of(Kind.UNKNOWN);
        String name = plugin.info().cacheName();
        if (followingNotes.contains(name) || new TuningProbe(plugin, null, pitch, rate).followsNotes()) {
            followingNotes.add(name);
            return TuningMethod.of(Kind.NOTE);
        }
        TuningProbe current = new TuningProbe(plugin, plugin.save(), pitch, rate);
        TuningMethod method = current.measure(mpe);
        if (method.kind() != Kind.NONE || !current.respondsToBend()) return method;
        // A bend cannot be measured in a sound that has fixed partials, so the range is taken from the default sound.
        return new TuningProbe(plugin, null, pitch, rate).measure(mpe);
    }

    private TuningMethod measure(boolean mpe) {
        if (followsNotes()) return TuningMethod.of(Kind.NOTE);
        if (!isNear(shift(play(0, 0, _ -> {})), 0)) return TuningMethod.of(Kind.UNKNOWN);
        boolean listed = plugin.feature(Expressions.class).map(Expressions::types).orElse(List.of()).stream()
                .anyMatch(type -> type.id() == Expressions.TUNING);
        if (listed && isNear(shift(play(0, 0, events -> Retuner.express(events, 0, CENTS))), CENTS)) {
            return TuningMethod.of(Kind.EXPRESSION);
        }
        Optional<TuningMethod> perNote =
                mpe && isNear(shift(bent(1, 2, BEND_SHARE)), 0) ? bending(Kind.MPE, 1) : Optional.empty();
        return perNote.or(() -> bending(Kind.BEND, 0)).orElse(TuningMethod.of(Kind.NONE));
    }

    private boolean respondsToBend() {
        return !Arrays.equals(plain, bent(0, 0, BEND_SHARE));
    }

    private boolean followsNotes() {
        return isNear(shift(play(0, CENTS, _ -> {})), CENTS);
    }

    private Optional<TuningMethod> bending(Kind kind, int channel) {
        double up = range(shift(bent(channel, channel, BEND_SHARE)).orElse(0));
        double down = range(-shift(bent(channel, channel, -BEND_SHARE)).orElse(0));
        return up > 0 && down > 0 ? Optional.of(new TuningMethod(kind, up, down)) : Optional.empty();
    }

    /** Ranges are whole semitones. */
    private static double range(double cents) {
        return 100 * Math.rint(cents / BEND_SHARE / 100);
    }

    private float[] bent(int noteChannel, int bendChannel, double share) {
        return play(
                noteChannel,
                0,
                events -> events.add().set(Event.CONTROL, bendChannel, Event.BEND, Retuner.NO_BEND + share / 2));
    }

    private OptionalDouble shift(float[] sound) {
        return PitchShift.cents(plain, sound, rate);
    }

    private static boolean isNear(OptionalDouble cents, double wanted) {
        return cents.isPresent() && Math.abs(cents.getAsDouble() - wanted) <= TOLERANCE_CENTS;
    }

    /** A note with the ID 0, on a new instance so that nothing is left of the last one. */
    private float[] play(int channel, float cents, Consumer<Events> more) {
        try (Plugin spare = plugin.sibling()) {
            if (state != null) spare.restore(state);
            if (channel > 0) spare.feature(Mpe.class).ifPresent(feature -> feature.enable(true));
            Processor processor = spare.activate(Setup.of(rate, BLOCK, true));
            Block block = new Block(spare.layout(), BLOCK, true);
            block.frames = BLOCK;
            processor.process(block); // some plugins end all notes in their first block
            Event note = block.events.add().set(Event.NOTE_ON, channel, pitch, 0.8);
            note.noteId = 0;
            note.tuning = cents;
            more.accept(block.events);
            float[] sound = new float[BLOCK * BLOCKS];
            for (int i = 0; i < BLOCKS; i++) {
                processor.process(block);
                block.events.clear();
                block.emitted.clear();
                System.arraycopy(block.outputs[0][0], 0, sound, i * BLOCK, BLOCK);
            }
            return sound;
        }
    }
}
