package twiddle.processor;

import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.Notices;

/** Makes a plugin load one of its programs. Any thread but a live audio thread. */
public final class Programs {
    private static final int TRIES = 25;
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(100);

    private Programs() {}

    /**
     * Gives a notice if the plugin does not confirm it; {@code shownName} names the program there. */
    public static void choose(Plugin plugin, int unit, int index, String shownName) {
        if (!isConfirmed(plugin, unit, index))
            Notices.say(plugin.info().name() + " does not confirm that it has loaded " + shownName + ".");
    }

    /** Dexed ignores the choice of a program for two seconds after it is given a state, so the plugin is asked repeatedly. */
    private static boolean isConfirmed(Plugin plugin, int unit, int index) {
        Units units = plugin.feature(Units.class).orElseThrow();
        byte[] before = plugin.save().component();
        for (int tries = 0; tries < TRIES; tries++) {
            units.select(unit, index);
            // JUCE plugins tell what a program moved only from inside a block, and saving makes one happen.
            byte[] after = plugin.save().component();
            if (units.selected(unit).equals(OptionalInt.of(index))) return true;
            if (!Arrays.equals(before, after)) return true; // some plugins always name their first program
            LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
        }
        return false;
    }
}
