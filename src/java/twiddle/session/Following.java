package twiddle.session;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.set.Timing;
import twiddle.sync.Follower;
import twiddle.sync.JackLeader;
import twiddle.sync.Leader;
import twiddle.sync.LinkLeader;
import twiddle.sync.MidiClockLeader;
import twiddle.time.Meter;

/** The set's following of another program's time, from one leader to the next and back to none. Change thread. */
final class Following implements AutoCloseable {
    /** A leader is given this long to be found, before twiddle says that there is none. */
    private static final long SEARCH_NANOS = 1_000_000_000;

    /** A leader, as the user asked for it. */
    record Choice(Key name, Leader leader, double earlyMillis, boolean timebaseMaster) {}

    /** A tempo that is reached between two bars. */
    private record TempoChange(double fromBpm, double toBpm, double fromBar, double toBar) {}

    private record MeterChange(Meter meter, double bar) {}

    private record State(Choice choice, LiveEngine live, Follower follower) {}

    private volatile @Nullable State state;
    private @Nullable TempoChange tempoChange;
    private volatile @Nullable MeterChange meterChange;
    private long since;
    private boolean hadMaster;
    private String lastNews = "";

    Optional<Choice> choice() {
        return Optional.ofNullable(state).map(State::choice);
    }

    /** The engine's clock must have started. The leader is closed if it cannot be followed. */
    void begin(Choice choice, LiveEngine live) {
        State old = state;
        try {
            Follower follower = old != null && old.live.equals(live) ? old.follower : live.beginFollowing();
            follower.follow(choice.leader, choice.earlyMillis);
            state = new State(choice, live, follower);
        } catch (RuntimeException e) {
            choice.leader.close();
            state = old != null && old.live.equals(live) ? old : null;
            throw e;
        }
        if (old != null && !old.choice.leader.equals(choice.leader)) old.choice.leader.close();
        since = System.nanoTime();
        hadMaster = false;
        lastNews = "";
        tempoChange = null;
        choice.leader.tend();
    }

    /** Gives the tempo and meter that twiddle now leads with. */
    Timing end(Timing own) {
        State now = state;
        if (now == null) return own;
        now.live.endFollowing(now.follower);
        Timing last = timing(own);
        close();
        return last;
    }

    /** Any thread. */
    Timing timing(Timing own) {
        State now = state;
        if (now == null) return own;
        MeterChange waiting = meterChange;
        return new Timing(now.follower.tempo(), waiting == null ? now.follower.meter() : waiting.meter, own.grid());
    }

    /** Any thread: throws unless the user may set this tempo now. */
    void checkTempo(double bpm) {
        Choice now = choice().orElse(null);
        if (now != null && now.leader.ownsTempo())
            throw new TwiddleException("The set follows the tempo of " + title(now)
                    + ". Change it there, or lead again with (follow nil).");
        if (now != null && now.leader instanceof LinkLeader)
            Plain.number(bpm, "The tempo under Link", LinkLeader.MIN_BPM, LinkLeader.MAX_BPM);
    }

    /** Takes over what a change does to tempo and meter. A set that is loaded or undone leaves the others' tempo alone. */
    void retime(Timing before, Timing after, SetChange change) {
        State now = Objects.requireNonNull(state);
        if (!before.meter().equals(after.meter())) {
            meterChange = new MeterChange(after.meter(), Math.ceil(now.live.planner.bar()));
            changeMeter(now);
        }
        if (!change.setsTempo && (before.bpm() == after.bpm() || now.choice.leader.isPresent())) return;
        double bar = now.live.planner.bar();
        double quant = change.tempoQuant.doubleValue();
        double from = quant == 0 ? bar : Math.ceil(bar / quant) * quant;
        tempoChange = new TempoChange(now.follower.tempo(), after.bpm(), from, from + change.rampBars);
        if (!now.follower.isPlaying()) tempoChange = new TempoChange(after.bpm(), after.bpm(), bar, bar);
        changeTempo(now);
        settle();
    }

    private void changeMeter(State now) {
        MeterChange change = meterChange;
        if (change == null) return;
        double bar = now.live.planner.bar();
        boolean inBarBefore = bar < change.bar && bar >= change.bar - 1;
        if (inBarBefore && now.follower.isPlaying()) return;
        propose(now, Double.NaN, change.meter);
        settle();
        meterChange = null;
    }

    private void changeTempo(State now) {
        TempoChange change = tempoChange;
        double bar = now.live.planner.bar();
        if (change == null || bar < change.fromBar) return;
        double share = bar >= change.toBar ? 1 : (bar - change.fromBar) / (change.toBar - change.fromBar);
        if (share == 1) tempoChange = null;
        propose(
                now,
                share == 1 ? change.toBpm : change.fromBpm + share * (change.toBpm - change.fromBpm),
                now.follower.meter());
    }

    private static void propose(State now, double bpm, Meter meter) {
        now.choice.leader.propose(bpm, meter);
        now.follower.setTiming(Double.isNaN(bpm) ? now.follower.tempo() : bpm, meter);
    }

    /** Called many times a second. */
    void tend() {
        State now = state;
        if (now == null) return;
        now.choice.leader.tend();
        changeMeter(now);
        changeTempo(now);
        boolean present = now.choice.leader.isPresent();
        boolean mastered = now.choice.leader instanceof JackLeader && now.choice.leader.ownsTempo();
        String bpm = Plain.show(Math.round(100 * now.follower.tempo()) / 100.0);
        if (present && mastered != hadMaster)
            Notices.say(
                    mastered
                            ? "Another JACK client is the timebase master, and gives the tempo."
                            : "JACK's timebase master has gone. The set keeps " + bpm + " BPM.");
        hadMaster = mastered;
        String news = present ? "present" : "absent";
        if (news.equals(lastNews) || (lastNews.isEmpty() && !present && System.nanoTime() - since < SEARCH_NANOS))
            return;

        if (!present)
            Notices.say(absence(now.choice)
                    + (now.follower.isPlaying()
                            ? " The set goes on at " + bpm + " BPM."
                            : " The set stays stopped; (follow nil) plays on without it."));
        else if (!(now.choice.leader instanceof JackLeader) || !lastNews.isEmpty())
            Notices.say("The set is following " + title(now.choice) + ".");
        lastNews = news;
    }

    /** Says why nothing will be heard, if that is so. */
    void warnIfStopped() {
        State now = state;
        if (now == null || now.follower.isPlaying()) return;
        Notices.say("Patterns wait for " + title(now.choice) + " to start."
                + (now.choice.leader instanceof MidiClockLeader ? "" : " (transport :start) starts it."));
    }

    private static String title(Choice choice) {
        return choice.leader instanceof LinkLeader
                ? "Link"
                : choice.leader instanceof JackLeader ? "JACK's transport" : "the MIDI clock";
    }

    private static String absence(Choice choice) {
        return choice.leader instanceof LinkLeader
                ? "Link has no peer."
                : choice.leader instanceof JackLeader ? "JACK's transport has gone." : "No MIDI clock is coming in.";
    }

    /** Waits until the audio thread has seen what the leader has just been told. */
    void settle() {
        State now = state;
        if (now != null) {
            boolean _ = now.follower.awaitBlock();
        }
    }

    Map<Object, Object> status() {
        State now = state;
        if (now == null) return Map.of();
        Leader leader = now.choice.leader;
        return Plain.map(
                "following",
                now.choice.name,
                "leader?",
                leader.isPresent(),
                "peers",
                leader instanceof LinkLeader link ? link.peers() : null,
                "rolling?",
                now.follower.isPlaying());
    }

    @Override
    public void close() {
        choice().ifPresent(choice -> choice.leader.close());
        state = null;
        meterChange = null;
    }
}
