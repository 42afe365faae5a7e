package twiddle.planner;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.engine.Clock;
import twiddle.engine.CuePlan;

/** A plan that is being built. It has no effect unless the audio thread accepts it. */
final class DraftPlan {
    final Map<Key, Player> players;
    final List<Planner.Failure> failures = new ArrayList<>();
    Clock clock;

    private final Duration functionLimit;

    DraftPlan(Map<Key, Player> players, Clock clock, Duration functionLimit) {
        // By key, so that of two patterns that set one thing on one frame the same one wins, however the set was made.
        this.players = new TreeMap<>(players);
        this.clock = clock;
        this.functionLimit = functionLimit;
    }

    /** Takes each chosen player one step towards a frame, all users' functions side by side. False if none is chosen. */
    boolean step(long frame, Predicate<Player> chosen) {
        Map<Key, Supplier<Player>> steps = new LinkedHashMap<>();
        Clock now = clock;
        players.forEach((key, player) -> {
            if (player.sequence().horizon() >= frame || !chosen.test(player)) return;
            Supplier<Player> step = () -> player.plannedTowards(frame, now);
            steps.put(key, player.hasFunction() ? new GuardedFunctionCall<>(step, functionLimit)::get : step);
        });
        steps.forEach((key, step) -> players.computeIfPresent(key, (_, player) -> outcome(key, player, step)));
        return !steps.isEmpty();
    }

    private Player outcome(Key key, Player player, Supplier<Player> step) {
        try {
            return step.get();
        } catch (RuntimeException | StackOverflowError e) {
            Player.Stint failed = player.failed(clock.timeline());
            failures.add(new Planner.Failure(key, failed.part(), failed.fallback(), TwiddleException.describe(e)));
            return player.fallenBack(clock.timeline());
        }
    }

    /** Forgets what is over. */
    void tidy(long frame) {
        players.values().removeIf(player -> player.isOver(clock.timeline()));
        players.replaceAll((_, player) -> player.since(frame, clock.timeline()));
    }

    DraftPlan with(Map<Key, Player> others) {
        return new DraftPlan(others, clock, functionLimit);
    }

    CuePlan plan() {
        return plan(0, null);
    }

    CuePlan plan(int jumps, CuePlan.@Nullable Loop loop) {
        return new CuePlan(
                clock, players.values().stream().map(Player::sequence).toList(), jumps, loop);
    }
}
