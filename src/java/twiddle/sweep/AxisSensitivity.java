package twiddle.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import twiddle.analysis.Column;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.sweep.design.Axis;
import twiddle.sweep.design.Design;
import twiddle.sweep.worker.RunnerPool;
import twiddle.sweep.worker.RunnerSource;
import twiddle.sweep.worker.WorkerReply;
import twiddle.sweep.worker.WorkerRequest;

/**
 * How much one axis moves a feature on its own.
 *
 * @param share of the feature's variance that the means at the axis's levels explain: its first-order Sobol index
 * @param span between the lowest and the highest of those means, in the feature's units
 */
public record AxisSensitivity(Key axis, double share, double span) implements Data {
    private static final int MOST_LEVELS = 32;
    private static final int LEAST_POINTS = 512;
    private static final int POINTS_FOR_EACH_AXIS = 32;

    /** The axes of a sweep's rows, the strongest first. Rows with no number for the feature are left out. */
    public static List<AxisSensitivity> rank(Iterable<? extends Map<?, ?>> rows, Object feature) {
        Key measured = Column.key(feature, rows);
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (Map<?, ?> row : rows)
            if (Double.isFinite(Column.number(row, measured))) all.accept(Column.number(row, measured));
        if (all.getCount() < 2) throw new TwiddleException("Fewer than two rows have a number for " + measured + ".");
        // With a level for each row, as in a small random design, every axis would explain everything.
        int bins = Math.clamp((long) Math.sqrt(all.getCount() / 4.0), 2, MOST_LEVELS);
        int most = Math.clamp(all.getCount() / 2, 2, MOST_LEVELS);
        List<AxisSensitivity> ranking = new ArrayList<>();
        for (Object column : rows.iterator().next().keySet()) {
            if (!(column instanceof Key axis) || !Axis.isColumn(axis.name()) || axis.equals(Key.of(feature))) continue;
            ranking.add(of(axis, new Column(rows, axis, most, bins), rows, measured, all));
        }
        if (ranking.isEmpty()) throw new TwiddleException("The rows have no axis, such as :comp.ratio.");
        ranking.sort(Comparator.comparingDouble(AxisSensitivity::share).reversed());
        return ranking;
    }

    private static AxisSensitivity of(
            Key axis, Column levels, Iterable<? extends Map<?, ?>> rows, Key measured, DoubleSummaryStatistics all) {
        double[] sums = new double[levels.size()];
        long[] counts = new long[levels.size()];
        double total = 0;
        for (Map<?, ?> row : rows) {
            double deviation = Column.number(row, measured) - all.getAverage();
            int level = levels.levelOf(row);
            if (!Double.isFinite(deviation) || level < 0) continue;
            sums[level] += deviation;
            counts[level]++;
            total += deviation * deviation;
        }
        if (all.getMin() == all.getMax() || total == 0) return new AxisSensitivity(axis, 0, 0);
        int[] used =
                IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
        var means = IntStream.of(used).mapToDouble(i -> sums[i] / counts[i]).summaryStatistics();
        double explained = IntStream.of(used)
                .mapToDouble(i -> sums[i] * sums[i] / counts[i])
                .sum();
        return new AxisSensitivity(axis, Math.min(1, explained / total), means.getMax() - means.getMin());
    }

    /** The sweep that measures a feature for a job. If that has no design, it varies every parameter left free. */
    public static Map<Object, Object> sweepFor(Map<Object, Object> given, Object feature) {
        Map<Object, Object> job = new LinkedHashMap<>(given);
        job.putIfAbsent(
                new Key("features"), List.of(new Key(Key.of(feature).name().replaceFirst("^mfcc-\\d+$", "mfcc"))));
        if (Design.KEYS.stream().anyMatch(key -> job.containsKey(new Key(key)))) return job;
        Map<Object, Object> onePoint = SweepJob.without(job, List.of("count"));
        SweepJob sweep = new SweepJob(Axis.with(onePoint, new Key("points"), List.of(Map.of())));
        List<Object> axes = new ArrayList<>();
        try (RunnerPool pool = new RunnerPool(sweep, RunnerSource.local(sweep))) {
            WorkerReply reply = pool.withRunner(runner -> runner.ask(new WorkerRequest.ListFreeParameters()))
                    .orThrow();
            if (reply instanceof WorkerReply.Lost(String reason))
                throw new TwiddleException("A plugin of the :chain " + reason + ".");
            List<List<Key>> free = ((WorkerReply.FreeParameters) reply).keys();
            for (int i = 0; i < sweep.chain.size(); i++) {
                for (Key key : free.get(i)) {
                    // In upper case it is a title, and so never :velocity or :preset.
                    Object name = Axis.Kind.named(key).isPresent() ? key.name().toUpperCase(Locale.ROOT) : key;
                    axes.add(List.of(List.of(sweep.chain.get(i).key(), name), new Key("any")));
                }
            }
        } catch (InterruptedException e) {
            throw RunnerPool.interrupted("The sweep was stopped before it began.", e);
        }
        job.put(new Key("sobol"), axes);
        job.putIfAbsent(
                new Key("count"),
                Math.max(LEAST_POINTS, 2 * Integer.highestOneBit(POINTS_FOR_EACH_AXIS * axes.size())));
        return job;
    }

    @Override
    public Object data() {
        return Plain.map("axis", axis, "share", share, "span", span);
    }
}
