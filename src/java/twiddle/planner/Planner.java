package twiddle.planner;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.engine.AudioThreadWait;
import twiddle.engine.Clock;
import twiddle.engine.CuePlan;
import twiddle.engine.Engine;
import twiddle.engine.Handover;
import twiddle.engine.OutsideClock;
import twiddle.time.Timeline;

/**
 * Keeps an engine's plan ahead of its audio thread. Every change is planned in full and then offered as a whole; if
 * the audio thread has passed the moment by then, the change is planned again for the next one.
 */
public final class Planner {
    /**
     * Less than {@link #AHEAD_SECONDS}, so that the other patterns still have cues to play while a slow one is
     * awaited.
     */
    @Limit(
            "Milliseconds for a pattern's own function to plan half a second of live play; then the last good version plays")
    static final int FUNCTION_MILLIS = 750;

    @Limit("Milliseconds for a pattern's own function to plan up to four seconds of a render")
    static final int OFFLINE_FUNCTION_MILLIS = 10_000;

    private static final double AHEAD_SECONDS = 1.0;
    private static final double STRIDE_SECONDS = 0.5;
    private static final int POINTS_PER_STRIDE = 3072;

    /** Between the first pattern and bar 0, so that patterns evaluated together start together. */
    private static final double LEAD_IN_SECONDS = 0.15;

    /** Enough to meet the mistakes in most alternations. */
    private static final int REHEARSED_BARS = 4;

    private static final int REHEARSED_POINTS_PER_BAR = 16;

    /** A part failed, and {@code fallback} or silence has taken its place. */
    public record Failure(
            Key key, @Nullable Part part, @Nullable Part fallback, String reason) {}

    /** For other threads: a clock, with the plans that count in its units. */
    private record Reading(Clock clock, Handover<CuePlan> plans) {}

    private final Engine engine;
    private final Consumer<Failure> onFailure;
    private final Duration functionLimit;

    private final long ahead;
    private final long stride;
    private long lastPosition;

    /** While the audio thread may be under either clock, nothing is planned. */
    private boolean switching;

    private Map<Key, Player> players = Map.of();
    private Clock clock;
    private volatile Reading reading;
    private volatile @Nullable JumpFollower follower;

    public Planner(Engine engine, Consumer<Failure> onFailure) {
        this.engine = engine;
        this.onFailure = onFailure;
        clock = engine.clock();
        reading = new Reading(clock, engine.plans());
        functionLimit = Duration.ofMillis(engine.isOffline() ? OFFLINE_FUNCTION_MILLIS : FUNCTION_MILLIS);
        OutsideClock outside = engine.outsideClock();
        follower = outside == null ? null : new JumpFollower(outside, engine);
        boolean renders = engine.isOffline() && outside == null;
        ahead = renders ? engine.maxFrames() : Math.max((long) (AHEAD_SECONDS * engine.rate()), 4L * engine.maxBlock());
        long usual = (long) (STRIDE_SECONDS * engine.rate());
        // Where a curve's points are sparse, a render saves queries by taking longer strides.
        stride = renders ? Math.clamp((long) POINTS_PER_STRIDE * clock.grid(), usual, 8 * usual) : usual;
    }

    public Clock clock() {
        return reading.clock;
    }

    /** The players that are playing, waiting to start or running out. */
    public synchronized Set<Key> keys() {
        return Set.copyOf(players.keySet());
    }

    /** The bar that the audio thread has reached. */
    public double bar() {
        Reading now = reading;
        return now.clock.barAt(now.plans.claimed());
    }

    /** The bar that it will have reached in so many frames. */
    public synchronized double barIn(long frames) {
        return clock.barAt(engine.plans().claimed() + planned(frames));
    }

    /** The bar of an engine frame that was played a moment ago. */
    public double barAt(long frame) {
        return follower == null ? clock().barAt(frame) : bar();
    }

    /** Plans a part's next few bars and discards them, so that its mistakes are thrown before it replaces anything. */
    public void rehearse(Part part) {
        Timeline timeline = clock().timeline();
        Ratio start = Ratio.of((long) Math.ceil(bar()));
        Ratio end = start.plus(Ratio.of(REHEARSED_BARS));
        long from = timeline.frameAt(start.doubleValue());
        long to = timeline.frameAt(end.doubleValue());
        int coarse = Math.clamp((to - from) / (REHEARSED_BARS * REHEARSED_POINTS_PER_BAR), 1, Integer.MAX_VALUE);
        Supplier<Part> work = () -> {
            part.anchoredAt(start).cues(new Window(timeline, coarse, from, to, start, end), new ArrayList<>());
            return part;
        };
        Part _ = part.hasFunction() ? new GuardedFunctionCall<>(work, functionLimit).get() : work.get();
    }

    /** Starts the clock, so that the bar falls a moment from now, on a multiple of {@code period} frames. */
    public synchronized void start(long bar, int period) {
        while (!clock.isStarted()) {
            long soon = engine.plans().claimed() + (long) (LEAD_IN_SECONDS * engine.rate());
            long at = Math.ceilDiv(soon, period) * period;
            DraftPlan draft = draft();
            draft.clock = new Clock(clock.timeline(), at - clock.timeline().frameAt((double) bar), clock.grid());
            commit(draft, at);
        }
    }

    /** Starts, replaces or, for an empty part, stops players, all on the same frame. Returns that bar. */
    public synchronized Ratio swap(Map<Key, Optional<Part>> parts, Ratio quant) {
        return atNext(quant, (draft, bar) -> put(draft, parts, bar));
    }

    /** Waits for a bar that is a moment away, unless the music is standing still. */
    public void awaitBar(Ratio bar) {
        boolean _ = AudioThreadWait.until(() -> !clock().isStarted() || standsStill() || bar() >= bar.doubleValue());
    }

    /**
     * Goes on under an outside clock or, with null, under twiddle's own. No cue is repeated or lost, and notes sound on.
     * The clock in force must have started, and the audio thread must be looking out for the change. By the thread that makes changes.
     */
    public void switchTo(Clock next, @Nullable OutsideClock outside) {
        DraftPlan draft = draftUnder(next);
        Handover<CuePlan> plans = new Handover<>(draft.plan());
        engine.offerClock(plans, outside);
        JumpFollower old = follower;
        if (old != null) old.outside.setBeingReplaced(true);
        boolean taken = true;
        while (taken && !AudioThreadWait.until(() -> engine.plans().equals(plans))) taken = !engine.withdrawClock();
        synchronized (this) {
            if (old != null) old.outside.setBeingReplaced(false);
            switching = false;
            if (!taken) throw AudioThreadWait.stalled();
            follower = outside == null ? null : new JumpFollower(outside, engine);
            adopt(draft);
            lastPosition = outside == null ? 0 : outside.landing();
        }
    }

    private synchronized DraftPlan draftUnder(Clock next) {
        followJump();
        long from = next.timeline().frameAt(clock.timeline().barAt(position() - planned(1)));
        long due = next.timeline().frameAt(clock.timeline().barAt(position() + planned(ahead)));
        DraftPlan draft = new DraftPlan(players, next, functionLimit);
        draft.players.replaceAll(
                (_, player) -> new Player(player.stints(), player.sequence().continuedFrom(from)));
        while (draft.step(due, _ -> true)) {}
        switching = true;
        return draft;
    }

    /** Drops every player from the next block on. Notes that are sounding go on. */
    public synchronized void clear() {
        commit(new DraftPlan(Map.of(), clock, functionLimit), Long.MAX_VALUE);
    }

    /** Offline, before the first block: plays the parts from bar 0 up to another, where their notes end. */
    public synchronized void schedule(Map<Key, Part> parts, Ratio end) {
        DraftPlan draft = draft();
        Timeline timeline = clock.timeline();
        parts.forEach((key, part) -> draft.players.put(
                key, Player.startingAt(0).swapped(Ratio.ZERO, part, timeline).swapped(end, null, timeline)));
        commit(draft, Long.MAX_VALUE);
    }

    /** Changes the timeline from the next multiple of {@code quant} bars on, and the grid of curves with it. Behind an outside clock, only the grid changes. */
    public synchronized void retime(BiFunction<Timeline, Double, Timeline> change, int grid, Ratio quant) {
        atNext(quant, (draft, bar) -> {
            long frame = clock.timeline().frameAt(bar.doubleValue());
            Timeline changed = change.apply(clock.timeline(), bar.doubleValue());
            // A minute of history covers the longest latency, and any stall worth catching up on.
            draft.clock = follower == null
                    ? new Clock(changed.since(position() - 60L * engine.rate()), clock.origin(), grid)
                    : OutsideClock.inTicks(grid);
            draft.players.replaceAll((_, player) -> player.cutAt(frame));
        });
    }

    /** Ties every part to the plugins as they are now. */
    public synchronized void rebind() {
        if (players.isEmpty()) return;
        atNext(
                Ratio.ZERO,
                (draft, bar) -> draft.players.replaceAll((_, player) -> player.rebound(bar, clock.timeline())));
    }

    /** Plans whatever is running short, and returns the engine frame at which to call again at the latest. */
    public synchronized long advance() {
        if (switching) return 0;
        catchUp();
        // The frames to plan up to are fixed before the loop. If they moved on with the music, slow planning would
        // never finish, and would block every change.
        long due = position() + planned(ahead);
        do {
            // Those without a function go first, and are handed over before any function is waited for.
            long dueNow = position() + planned(ahead);
            while (extend(dueNow, player -> !player.hasFunction())) {}
        } while (extend(due, Player::hasFunction));
        long nearest = players.values().stream()
                .mapToLong(player -> player.sequence().horizon())
                .min()
                .orElse(Clock.STOPPED);
        return clock.origin() + nearest - ahead;
    }

    /** After a jump, plans the next two blocks first, since the audio thread may be waiting for them. */
    private void catchUp() {
        while (follower != null && follower.isBehind()) {
            followJump();
            DraftPlan draft = draft();
            long due = position() + planned(2L * engine.maxBlock());
            while (draft.step(due, _ -> true)) {}
            commit(draft, Long.MAX_VALUE);
        }
    }

    private void followJump() {
        if (follower == null || !follower.hasJumped()) return;
        players = follower.follow(players, clock.timeline());
        lastPosition = follower.outside.landing();
    }

    /** Behind an outside clock: goes on with the parts of the planner of an earlier engine, tied to the plugins anew. */
    public synchronized void takeOver(Planner earlier) {
        Map<Key, Player.Stint> stints = earlier.lastStints();
        atNext(
                Ratio.ZERO,
                (draft, bar) -> JumpFollower.restarted(stints, position(), clock.timeline())
                        .forEach((key, player) -> draft.players.put(key, player.rebound(bar, clock.timeline()))));
    }

    private synchronized Map<Key, Player.Stint> lastStints() {
        return JumpFollower.lastStints(players);
    }

    /** So many frames in the units of the plan, which behind an outside clock are ticks. */
    private long planned(long frames) {
        return follower == null ? frames : (long) (frames * follower.outside.ticksPerFrame());
    }

    /** While an outside clock stands still, no bar would ever come, so changes are made at once. */
    private boolean standsStill() {
        return follower != null && !follower.outside.isPlaying();
    }

    private boolean extend(long due, Predicate<Player> chosen) {
        Predicate<Player> isDue = player -> player.sequence().horizon() < due && chosen.test(player);
        if (players.values().stream().noneMatch(isDue)) return false;
        DraftPlan draft = draft();
        draft.step(due + planned(stride), isDue);
        draft.tidy(position());
        return commit(draft, Long.MAX_VALUE);
    }

    private void put(DraftPlan draft, Map<Key, Optional<Part>> parts, Ratio bar) {
        Timeline timeline = clock.timeline();
        parts.forEach((key, part) -> {
            Player player = draft.players.get(key);
            if (player == null && part.isEmpty()) return;
            if (player == null) player = Player.startingAt(timeline.frameAt(bar.doubleValue()));
            draft.players.put(
                    key,
                    player.swapped(
                            bar,
                            part.orElse(null),
                            follower != null && follower.outside.isStopped() ? Ratio.ZERO : bar,
                            timeline));
        });
    }

    private Ratio atNext(Ratio quant, BiConsumer<DraftPlan, Ratio> change) {
        for (long margin = quant.signum() == 0 ? planned(engine.rate() / 200) : 0; ; ) {
            followJump();
            long began = position();
            Ratio bar = standsStill()
                    ? Bars.atOrAfter(began, clock.timeline())
                    : Bars.next(began + margin, quant, clock.timeline());
            long frame = clock.timeline().frameAt(bar.doubleValue());
            DraftPlan draft = draft();
            change.accept(draft, bar);
            // Plans only half as far ahead as usual, so that the caller returns sooner. The planner thread plans the
            // remainder.
            long due = position() + planned(ahead) / 2;
            // Catching up with one that is late already could take longer on each try.
            while (clock.isStarted()
                    && draft.step(due, player -> player.sequence().horizon() >= began)) {}
            if (commit(draft, clock.origin() + frame)) return bar;
            margin = 2 * Math.max(margin, position() - began);
        }
    }

    /** The first frame that the audio thread has not reached, counted from bar 0. */
    private long position() {
        long position = engine.plans().claimed() - clock.origin();
        // After a jump the old place serves, so that nothing is planned across the gap. The offer will fail.
        if (follower == null || !follower.hasJumped()) lastPosition = position;
        return lastPosition;
    }

    private DraftPlan draft() {
        return new DraftPlan(players, clock, functionLimit);
    }

    private boolean commit(DraftPlan draft, long engineFrame) {
        boolean accepted = follower == null
                ? engine.plans().offer(draft.plan(), engineFrame)
                : follower.offer(draft, engineFrame, planned(stride));
        if (!accepted) return false;
        adopt(draft);
        return true;
    }

    private void adopt(DraftPlan draft) {
        players = draft.players;
        clock = draft.clock;
        reading = new Reading(clock, engine.plans());
        draft.failures.forEach(onFailure);
    }
}
