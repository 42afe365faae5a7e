package twiddle.param;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Finds where along its range a parameter shows a text, for text that no fitted curve can place. */
record TextSearch(RealValueReader reader) {
    private static final int INTERVALS = 1024;
    private static final int BISECTIONS = 24;

    OptionalDouble find(String text) {
        Optional<Quantity> number = reader.read(text);
        String wanted = Quantity.comparable(text);
        DoublePredicate shows = position -> number.isPresent()
                ? numberAt(position) == number.get().value()
                : Quantity.comparable(reader.plugin().text(reader.id(), position))
                        .equals(wanted);
        // The plugin's own reading counts only if it shows the text back: DPF reads any nonsense as 0.
        OptionalDouble own = reader.plugin().parse(reader.id(), text).stream()
                .map(Mapping::clamp)
                .filter(shows)
                .findFirst();
        if (own.isPresent()) return own;
        double[] found = IntStream.rangeClosed(0, INTERVALS)
                .mapToDouble(i -> (double) i / INTERVALS)
                .filter(shows)
                .toArray();
        if (found.length > INTERVALS) return OptionalDouble.empty(); // it shows that everywhere
        if (found.length > 0) return OptionalDouble.of(found[found.length / 2]);
        return number.isPresent() ? betweenPlaces(number.get().value()) : OptionalDouble.empty();
    }

    /** Where the numbers change faster than the places that were looked at. */
    private OptionalDouble betweenPlaces(double wanted) {
        for (int i = 0; i < INTERVALS; i++) {
            double low = (double) i / INTERVALS;
            double high = (i + 1.0) / INTERVALS;
            double side = Math.signum(numberAt(low) - wanted);
            if (!(side * (numberAt(high) - wanted) < 0)) continue;
            for (int bisection = 0; bisection < BISECTIONS; bisection++) {
                double middle = (low + high) / 2;
                double off = numberAt(middle) - wanted;
                if (off == 0) return OptionalDouble.of(middle);
                if (Math.signum(off) == side) low = middle;
                else high = middle;
            }
        }
        return OptionalDouble.empty();
    }

    private double numberAt(double position) {
        return reader.read(reader.plugin().text(reader.id(), position))
                .map(Quantity::value)
                .orElse(Double.NaN);
    }
}
