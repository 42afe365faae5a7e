package twiddle.param;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import twiddle.param.Mapping.Linear;
import twiddle.param.Mapping.Log;
import twiddle.param.Mapping.Power;
import twiddle.param.RealValueReader.Sample;
import twiddle.param.RealValueReader.Source;
import twiddle.param.Table.Point;

/** Finds the mapping that passes through a parameter's samples, which are monotonic and in order. */
final class Fit {
    private static final int BISECTIONS = 20;
    private static final int MAX_HALVINGS = 4;

    /** A table is refined until a straight line is off by less than this share of the value. */
    private static final double TABLE_ERROR = 1e-3;

    private Fit() {}

    static Optional<Mapping> linear(List<Sample> samples) {
        return Optional.<Mapping>of(
                        new Linear(samples.getFirst().value(), samples.getLast().value()))
                .filter(line -> fits(line, samples));
    }

    static Mapping best(RealValueReader reader, List<Sample> coarse) {
        List<Sample> samples = withEnds(reader, coarse);
        double lo = samples.getFirst().value();
        double hi = samples.getLast().value();
        return Stream.<Mapping>of(new Linear(lo, hi), new Log(lo, hi), new Power(lo, hi, exponent(samples)))
                .filter(mapping -> fits(mapping, samples))
                .findFirst()
                .orElseGet(() -> table(reader, samples));
    }

    private static boolean fits(Mapping mapping, List<Sample> samples) {
        return samples.stream().allMatch(sample -> sample.quantity().covers(mapping.real(sample.normalized())));
    }

    /** Where a word such as "-inf" stands at an end of the range, adds the last number before it. */
    private static List<Sample> withEnds(RealValueReader reader, List<Sample> samples) {
        List<Sample> all = new ArrayList<>(samples);
        DoublePredicate numeric = position -> reader.at(position).isPresent();
        double first = samples.getFirst().normalized();
        double last = samples.getLast().normalized();
        if (first > 0) all.addAll(0, reader.sample(edge(first, 0, numeric)));
        if (last < 1) all.addAll(reader.sample(edge(last, 1, numeric)));
        return all;
    }

    /** The position nearest to {@code outside} at which the test still holds. */
    private static double edge(double inside, double outside, DoublePredicate holds) {
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (inside + outside) / 2;
            if (holds.test(middle)) inside = middle;
            else outside = middle;
        }
        return inside;
    }

    /** Each sample bounds the exponent of a power curve. This is the roundest within all the bounds, or 1. */
    private static double exponent(List<Sample> samples) {
        Linear line = new Linear(samples.getFirst().value(), samples.getLast().value());
        double least = 0;
        double most = Double.POSITIVE_INFINITY;
        for (Sample sample : samples.subList(1, samples.size() - 1)) {
            double margin = sample.quantity().tolerance() + Math.abs(sample.value()) * 5e-7;
            double a = Math.log(line.normalized(sample.value() - margin)) / Math.log(sample.normalized());
            double b = Math.log(line.normalized(sample.value() + margin)) / Math.log(sample.normalized());
            least = Math.max(least, Math.min(a, b));
            most = Math.min(most, Math.max(a, b));
        }
        if (!(least > 0 && least <= most && Double.isFinite(most))) return 1;
        double middle = (least + most) / 2;
        double room = (most - least) / 2;
        return Decimals.shortest(middle, rounded -> Math.abs(rounded - middle) <= room);
    }

    private static Table table(RealValueReader reader, List<Sample> samples) {
        List<Sample> fine = new ArrayList<>(List.of(samples.getFirst()));
        for (int i = 1; i < samples.size(); i++) refine(reader, samples.get(i - 1), samples.get(i), MAX_HALVINGS, fine);
        List<Point> points = new ArrayList<>(
                List.of(new Point(fine.getFirst().normalized(), fine.getFirst().value())));
        Sample last = fine.getLast();
        double direction = Math.signum(last.value() - fine.getFirst().value());
        for (int i = 1; i < fine.size() - 1; i++) {
            double value = fine.get(i).value();
            Point previous = points.getLast();
            if (direction * (value - previous.real()) <= 0 || direction * (last.value() - value) <= 0) continue;
            double position = centre(reader, fine.get(i));
            if (position > previous.normalized() && position < last.normalized())
                points.add(new Point(position, value));
        }
        points.add(new Point(last.normalized(), last.value()));
        return new Table(points);
    }

    /** Adds the samples after {@code a}, up to {@code b}, that straight lines need to follow the curve. */
    private static void refine(RealValueReader reader, Sample a, Sample b, int halvings, List<Sample> into) {
        double straight = (a.value() + b.value()) / 2;
        List<Sample> middle = halvings == 0 ? List.of() : reader.sample((a.normalized() + b.normalized()) / 2);
        if (middle.isEmpty() || isNear(middle.getFirst().quantity(), straight)) {
            into.add(b);
        } else {
            refine(reader, a, middle.getFirst(), halvings - 1, into);
            refine(reader, middle.getFirst(), b, halvings - 1, into);
        }
    }

    private static boolean isNear(Quantity shown, double value) {
        return Math.abs(shown.value() - value) <= 2 * shown.tolerance() + Math.abs(value) * TABLE_ERROR;
    }

    /** Rounded text stays the same over a stretch of the range, and is most exact in the middle of it. */
    private static double centre(RealValueReader reader, Sample sample) {
        if (reader.source() != Source.TEXT) return sample.normalized();
        DoublePredicate same = position ->
                reader.at(position).filter(q -> q.value() == sample.value()).isPresent();
        double centre = (edge(sample.normalized(), 0, same) + edge(sample.normalized(), 1, same)) / 2;
        return Decimals.shortest(centre, rounded -> Math.abs(rounded - centre) < 1e-7);
    }
}
