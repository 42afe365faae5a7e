package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.PatternNode;
import twiddle.pattern.PatternReader;

/** Loops given as values at times. */
final class Breakpoints {
    private Breakpoints() {}

    /** Glides from point to point, and loops at the last. The points are pairs, or times and values in turn. */
    static PatternNode envelope(List<Object> points) {
        List<Object> flat = points.stream()
                .<Object>flatMap(
                        point -> point instanceof List<?> pair && pair.size() == 2 ? pair.stream() : Stream.of(point))
                .toList();
        if (flat.size() < 2 || flat.size() % 2 != 0) {
            throw Plain.expected("An envelope", "times and values, such as [[0 200] [1 4000]]", points);
        }
        List<Ratio> times = new ArrayList<>();
        List<PatternNode> values = new ArrayList<>();
        for (int i = 0; i < flat.size(); i += 2) {
            times.add(Ratio.from(flat.get(i), "The time of a breakpoint"));
            values.add(PatternNode.of(PatternReader.single(flat.get(i + 1))));
        }
        times.addFirst(Ratio.ZERO);
        values.addFirst(values.getFirst());
        PatternNode saw = Signals.saw();
        return loop(times, i -> Signals.between(values.get(i), values.get(i + 1), saw));
    }

    /** Holds each value until the next, and the last until the first comes round. */
    static PatternNode stepped(List<Object> starts, List<Object> values, Ratio length) {
        if (starts.size() != values.size()) throw Plain.expected("The times of steps", "as many as the values", starts);
        if (starts.isEmpty()) return PatternNode.SILENCE;
        List<Ratio> times = new ArrayList<>();
        for (Object start : starts) times.add(Ratio.from(start, "The time of a step"));
        if (times.getFirst().signum() < 0 || times.getLast().compareTo(length) > 0) {
            throw Plain.expected("The times of steps", "from 0 to " + length, starts);
        }
        times.add(times.getFirst().plus(length));
        PatternNode loop = loop(times, i -> PatternNode.of(PatternReader.single(values.get(i))));
        return TimeFunctions.shift(PatternNode.of(times.getFirst()), loop);
    }

    private static PatternNode loop(List<Ratio> times, Function<Integer, PatternNode> piece) {
        List<Sequence.Step> steps = new ArrayList<>();
        for (int i = 0; i + 1 < times.size(); i++) {
            Ratio length = times.get(i + 1).minus(times.get(i));
            if (length.signum() < 0) {
                throw new TwiddleException(
                        "Times must rise from 0, but " + times.get(i + 1) + " comes after " + times.get(i) + ".");
            }
            if (length.signum() > 0) steps.add(new Sequence.Step(piece.apply(i), length));
        }
        if (steps.isEmpty()) throw new TwiddleException("A loop must last longer than 0 bars. Give it a later time.");
        return Sequence.barByBar(steps);
    }
}
