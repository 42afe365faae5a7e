package twiddle.sweep.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Looks for a low cost in the unit cube: a Sobol survey, and then differential evolution among its best points. It
 * asks for a whole generation at once, which keeps workers busy and the outcome free of how many there are.
 */
public final class DifferentialEvolution {
    private static final int LEAST_POPULATION = 12;
    private static final int MOST_POPULATION = 60;
    private static final double CROSSOVER = 0.9;

    private final int axes;
    private final int size;
    private final int survey;
    private final LongFunction<double[]> sobol;
    private final SplittableRandom random;
    private List<Member> population = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Member(double[] place, double cost) {}

    public DifferentialEvolution(int axes, int budget, long seed) {
        this.axes = axes;
        size = Math.clamp(5L * axes, LEAST_POPULATION, MOST_POPULATION);
        survey = Math.max(size, budget / 5);
        sobol = Design.sobol(axes, seed);
        random = new SplittableRandom(seed);
    }

    public List<double[]> propose(int most) {
        if (population.isEmpty())
            return IntStream.range(0, Math.min(most, survey))
                    .mapToObj(sobol::apply)
                    .toList();
        return population.stream().limit(most).map(this::trial).toList();
    }

    /** A step towards one of the best, plus the difference between two others. */
    private double[] trial(Member parent) {
        double[] leader = population.get(random.nextInt(size / 4)).place;
        int first = random.nextInt(size);
        double[] one = population.get(first).place;
        double[] other = population.get((first + random.nextInt(1, size)) % size).place;
        double weight = random.nextDouble(0.5, 0.9);
        int surely = random.nextInt(axes);
        double[] trial = parent.place.clone();
        for (int i = 0; i < axes; i++) {
            if (i != surely && random.nextDouble() > CROSSOVER) continue;
            double moved = trial[i] + weight * (leader[i] - trial[i] + one[i] - other[i]);
            trial[i] = moved < 0 ? trial[i] / 2 : moved > 1 ? (trial[i] + 1) / 2 : moved;
        }
        return trial;
    }

    public void learn(List<double[]> trials, double[] costs) {
        boolean surveying = population.isEmpty();
        List<Member> next = new ArrayList<>(population);
        for (int i = 0; i < costs.length; i++) {
            Member member = new Member(trials.get(i), costs[i]);
            if (surveying) next.add(member);
            else if (member.cost <= next.get(i).cost) next.set(i, member);
        }
        population = next.stream()
                .sorted(Comparator.comparingDouble(Member::cost))
                .limit(size)
                .toList();
    }
}
