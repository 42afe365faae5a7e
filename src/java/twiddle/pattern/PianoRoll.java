package twiddle.pattern;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import twiddle.base.Limit;
import twiddle.data.Plain;
import twiddle.data.Ratio;

/** Draws a pattern as lines of text: a row for each note or sample, and one for each parameter. */
public final class PianoRoll {
    @Limit("Bars that show draws")
    static final int MAX_BARS = 64;

    private static final int WIDTH = 64;
    private static final int FEWEST_STEPS = 16;
    private static final int MOST_LABEL = 24;
    private static final String LEVELS = "▁▂▃▄▅▆▇█";
    private static final String[] NAMES = "c c# d eb e f f# g ab a bb b".split(" ", -1);

    private final Span span;
    private final int steps;
    private final int columns;

    private record Row(String label, String cells) {}

    private PianoRoll(long from, int bars, int steps) {
        span = new Span(Ratio.of(from), Ratio.of(from + bars));
        this.steps = steps;
        columns = bars * steps;
    }

    /** Four bars or fewer make one system; more go on below. */
    public static String text(Pattern pattern, Object givenBars) {
        int bars = (int) Plain.integer(givenBars, "The bars to show", 1, MAX_BARS);
        int steps = Math.max(FEWEST_STEPS, WIDTH / Integer.highestOneBit(2 * bars - 1));
        List<String> systems = new ArrayList<>();
        for (int from = 0; from < bars; from += WIDTH / steps)
            systems.add(new PianoRoll(from, Math.min(bars - from, WIDTH / steps), steps).draw(pattern));
        return String.join("\n\n", systems);
    }

    private String draw(Pattern pattern) {
        Map<Optional<Target>, List<Hap>> lanes = pattern.query(span).stream()
                .collect(Collectors.groupingBy(
                        hap -> Optional.ofNullable(hap.controls().target()), LinkedHashMap::new, Collectors.toList()));
        List<Row> rows = new ArrayList<>();
        lanes.forEach((target, haps) -> {
            String title = target.map(Target::title).orElse("");
            boolean notes = haps.stream()
                    .allMatch(hap -> hap.whole() != null && hap.controls().pitched());
            if (notes && lanes.size() > 1) rows.add(new Row(title, ""));
            if (notes) rows.addAll(notes(haps));
            else rows.add(new Row(title, levels(haps)));
        });
        if (rows.isEmpty()) rows.add(new Row("", ".".repeat(columns)));
        int indent = Math.min(
                MOST_LABEL,
                rows.stream().mapToInt(row -> row.label.length()).max().orElse(0));
        StringBuilder text = new StringBuilder(" ".repeat(indent + 1));
        for (long bar = span.begin().floor(); bar < span.end().floor(); bar++)
            text.append(padded(Long.toString(bar), steps + 1));
        List<String> lines = new ArrayList<>(List.of(text.toString().stripTrailing()));
        for (Row row : rows)
            lines.add((padded(row.label.replaceAll("\\p{Cc}", " "), indent) + " " + barred(row.cells)).stripTrailing());
        return String.join("\n", lines);
    }

    private static String padded(String text, int width) {
        return text.length() > width ? text.substring(0, width) : text + " ".repeat(width - text.length());
    }

    private String barred(String cells) {
        return cells.isEmpty() ? "" : cells.replaceAll("(.{" + steps + "})", "|$1") + "|";
    }

    private List<Row> notes(List<Hap> haps) {
        Map<String, char[]> rows = new LinkedHashMap<>();
        Comparator<Hap> highestFirst = Comparator.comparingDouble(
                hap -> hap.value() instanceof String ? Double.MAX_VALUE : -HapValues.number(hap.value(), "A note"));
        for (Hap hap : haps.stream().sorted(highestFirst).toList()) {
            char[] cells =
                    rows.computeIfAbsent(label(hap), _ -> ".".repeat(columns).toCharArray());
            Span whole = Objects.requireNonNull(hap.whole());
            double end = column(whole.begin())
                    + (column(whole.end()) - column(whole.begin()))
                            * hap.controls().legato();
            int first = (int) column(hap.part().begin());
            for (int i = first; i < Math.min(columns, Math.floor(end + 1e-9)); i++) if (cells[i] == '.') cells[i] = '=';
            if (hap.hasOnset()) cells[Math.min(first, columns - 1)] = '#';
        }
        return rows.entrySet().stream()
                .map(row -> new Row(row.getKey(), new String(row.getValue())))
                .toList();
    }

    /** Small numbers are more likely degrees than notes. */
    private static String label(Hap hap) {
        if (hap.value() instanceof String || hap.value() instanceof Boolean)
            return hap.value().toString();
        double pitch = HapValues.number(hap.value(), "A note");
        boolean named = pitch == Math.rint(pitch) && pitch >= 24 && pitch < 128;
        return named
                ? NAMES[(int) pitch % 12] + ((int) pitch / 12 - 1)
                : BigDecimal.valueOf(pitch)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** From the lowest value in view to the highest. Text is shown by its first letter. */
    private String levels(List<Hap> haps) {
        double[] values = new double[columns];
        char[] cells = ".".repeat(columns).toCharArray();
        Arrays.fill(values, Double.NaN);
        for (Hap hap : haps) {
            for (int i = (int) Math.ceil(column(hap.part().begin()));
                    i < column(hap.part().end());
                    i++) {
                if (hap.value() instanceof String text) cells[i] = text.matches("(?s)[!-~].*") ? text.charAt(0) : '?';
                else values[i] = level(hap.value(), span.begin().doubleValue() + (double) i / steps);
            }
        }
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        for (int i = 0; i < columns; i++) {
            double place = range.getMax() > range.getMin()
                    ? (values[i] - range.getMin()) / (range.getMax() - range.getMin())
                    : 0.5;
            if (Double.isFinite(values[i])) cells[i] = LEVELS.charAt((int) Math.round(place * (LEVELS.length() - 1)));
        }
        return new String(cells);
    }

    private static double level(Object value, double bar) {
        boolean betweenTexts = value instanceof Between between
                && (between.low() instanceof String || between.high() instanceof String);
        return HapValues.numberAt(betweenTexts ? ((Between) value).position() : value, bar, "A value");
    }

    private double column(Ratio time) {
        return time.minus(span.begin()).times(Ratio.of(steps)).doubleValue();
    }
}
