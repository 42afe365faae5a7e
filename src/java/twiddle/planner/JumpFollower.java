package twiddle.planner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.engine.CuePlan;
import twiddle.engine.CueSequence;
import twiddle.engine.Engine;
import twiddle.engine.Handover;
import twiddle.engine.OutsideClock;
import twiddle.time.Timeline;

/** The planner's part in following an {@link OutsideClock}: what to play after a jump. Under the planner's lock. */
final class JumpFollower {
    final OutsideClock outside;
    private final Handover<CuePlan> plans;
    private int jumps;
    private CuePlan inForce;
    /** Planned from the start of the loop, and not played yet. */
    private @Nullable LoopPlan loop;

    private long plannedLoopStart = OutsideClock.NO_LOOP;

    /** {@code parts} are those that it was planned from. */
    private record LoopPlan(long from, int grid, Map<Key, Player.Stint> parts, DraftPlan draft) {}

    JumpFollower(OutsideClock outside, Engine engine) {
        this.outside = outside;
        plans = engine.plans();
        inForce = new CuePlan(engine.clock(), List.of());
    }

    /** Whether the audio thread has jumped since {@link #follow} was last called. */
    boolean hasJumped() {
        return plans.jumps() != jumps;
    }

    /** Whether the plan in force is for another place or another loop. */
    boolean isBehind() {
        return !inForce.allowsFor(plans.jumps()) || plannedLoopStart != outside.loopStart();
    }

    /** The players for where the audio thread is now. Changes that were waiting for their bar take effect with a jump. */
    Map<Key, Player> follow(Map<Key, Player> players, Timeline timeline) {
        if (!hasJumped()) return players;
        long landing;
        do {
            jumps = plans.jumps();
            landing = outside.landing();
        } while (hasJumped());
        LoopPlan ready = loop;
        loop = null;
        boolean taken = ready != null && inForce.afterJump(jumps, landing) != null;
        return taken && ready != null ? ready.draft.players : restarted(lastStints(players), landing, timeline);
    }

    static Map<Key, Player.Stint> lastStints(Map<Key, Player> players) {
        Map<Key, Player.Stint> last = new HashMap<>();
        players.forEach((key, player) -> last.put(key, player.stints().getLast()));
        last.values().removeIf(stint -> stint.part() == null);
        return last;
    }

    static Map<Key, Player> restarted(Map<Key, Player.Stint> stints, long tick, Timeline timeline) {
        Ratio bar = Bars.atOrAfter(tick, timeline);
        Map<Key, Player> players = new HashMap<>();
        stints.forEach((key, stint) -> players.put(
                key,
                new Player(List.of(new Player.Stint(bar, stint.part(), stint.fallback())), new CueSequence(tick))));
        return players;
    }

    /** Offers a draft, with so many ticks of the loop's start planned beside it. */
    boolean offer(DraftPlan draft, long tick, long ahead) {
        long loopStart = outside.loopStart();
        LoopPlan next = loopStart == OutsideClock.NO_LOOP ? null : loopFor(draft, loopStart, ahead);
        CuePlan plan = draft.plan(jumps, next == null ? null : new CuePlan.Loop(loopStart, next.draft.plan()));
        if (!plans.offer(plan, tick, jumps)) return false;
        inForce = plan;
        loop = next;
        plannedLoopStart = loopStart;
        outside.planned();
        return true;
    }

    private LoopPlan loopFor(DraftPlan main, long from, long ahead) {
        Map<Key, Player.Stint> parts = lastStints(main.players);
        LoopPlan old = loop;
        if (old != null && old.from == from && old.grid == main.clock.grid() && old.parts.equals(parts)) return old;
        Timeline timeline = main.clock.timeline();
        Map<Key, Player.Stint> inLoop = new HashMap<>(parts);
        // A change that waits for a bar which the loop never reaches starts with the loop, and so must its ramps.
        inLoop.replaceAll((_, stint) -> stint.frame(timeline) < outside.loopEnd()
                ? stint
                : new Player.Stint(
                        stint.from(),
                        Objects.requireNonNull(stint.part()).anchoredAt(Bars.atOrAfter(from, timeline)),
                        stint.fallback()));
        DraftPlan draft = main.with(restarted(inLoop, from, timeline));
        while (draft.step(from + ahead, _ -> true)) {}
        main.failures.addAll(draft.failures);
        return new LoopPlan(from, main.clock.grid(), parts, draft);
    }
}
