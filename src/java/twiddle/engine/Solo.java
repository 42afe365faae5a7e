package twiddle.engine;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twiddle.processor.Event;

/** Works out, to the frame, which tracks the soloed ones silence, and tells their faders. */
public final class Solo {
    /** One track's solo button, which outlives any one patch. */
    public static final class Switch {
        private final Inlet fader;
        private volatile boolean on;
        private boolean seen;
        private @Nullable PendingEventHeap queue;

        /**
         * The fader is sent a MIDI controller, which is at its maximum while another track's solo silences the fader's
         * track.
         */
        public Switch(Inlet fader) {
            this.fader = fader;
        }

        /** Any thread: takes effect at the next block. */
        public void set(boolean soloed) {
            on = soloed;
        }

        void post(long frame, Event change) {
            if (queue != null) queue.add(frame, change, PendingEvent.SETTING, 0, this);
        }
    }

    /** A track stays audible while one of its {@code kin} is soloed: itself, and the tracks up and downstream. */
    public record Track(Switch button, Set<Switch> kin) {}

    private final Switch[] switches;
    private final Switch[][] kin;
    private final boolean[] silenced;
    private final Event event = new Event();
    private boolean fresh = true;

    public Solo(List<Track> tracks) {
        switches = tracks.stream().map(Track::button).toArray(Switch[]::new);
        kin = tracks.stream().map(track -> track.kin.toArray(Switch[]::new)).toArray(Switch[][]::new);
        silenced = new boolean[switches.length];
    }

    /** Audio thread, before cues are played: takes in what other threads have switched. */
    void beginBlock(long start, PendingEventHeap queue) {
        boolean changed = fresh;
        for (Switch button : switches) {
            button.queue = queue;
            changed |= button.seen != button.on;
            button.seen = button.on;
        }
        if (changed) announce(start);
        fresh = false;
    }

    /** Audio thread, after cues are played: follows the switches they worked, in order of time. */
    void follow(long end, PendingEventHeap queue) {
        while (queue.nextFrame() < end) {
            PendingEvent change = queue.take();
            if (change.owner instanceof Switch button) {
                button.seen = change.event.value >= 0.5;
                button.on = button.seen;
            }
            if (queue.nextFrame() != change.frame) announce(change.frame);
        }
    }

    private void announce(long frame) {
        boolean any = anyOn(switches);
        for (int i = 0; i < switches.length; i++) {
            boolean silent = any && !anyOn(kin[i]);
            if (!fresh && silent == silenced[i]) continue;
            silenced[i] = silent;
            event.set(Event.CONTROL, 0, 0, silent ? 1 : 0);
            switches[i].fader.post(frame, event, PendingEvent.SETTING, PendingEvent.HELD, null);
        }
    }

    private static boolean anyOn(Switch[] buttons) {
        for (Switch button : buttons) if (button.seen) return true;
        return false;
    }
}
