package twiddle.param;

import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import twiddle.param.Mapping.Choice;
import twiddle.param.Mapping.Linear;
import twiddle.param.Mapping.Steps;
import twiddle.param.Mapping.Toggle;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.RealValueReader.Sample;
import twiddle.param.RealValueReader.Source;

/** What asking a plugin found out about one parameter. */
record Measured(MappedScale scale, RealValueReader reader, int steps) {
    /** Enough to recognise the commonest case, a plain conversion that is a straight line. */
    private static final int QUICK_INTERVALS = 6;

    private static final int INTERVALS = 64;

    /** Up to these sizes every step is looked at. */
    private static final int LISTED_STEPS = 256;

    private static final int LISTED_ENTRIES = 16_384;

    static Measured of(Conversions plugin, ParamInfo p, boolean takesFractions) {
        Measured found = of(plugin, p);
        return takesFractions ? new Measured(found.scale.takingFractions(), found.reader, found.steps) : found;
    }

    private static Measured of(Conversions plugin, ParamInfo p) {
        if (p.steps() > 0 && p.steps() <= (p.is(Flag.LIST) ? LISTED_ENTRIES : LISTED_STEPS)) {
            Survey every = Survey.of(plugin, p, p.steps());
            return every.as(every.stepped());
        }
        Survey quick = Survey.of(plugin, p, QUICK_INTERVALS);
        if (quick.reader.source() == Source.PLAIN) {
            Optional<Mapping> line = Fit.linear(quick.samples());
            if (line.isPresent()) return quick.as(line.get());
        }
        Survey full = Survey.of(plugin, p, INTERVALS);
        return full.as(Fit.best(full.reader, full.samples()));
    }

    /** A look at evenly spaced positions. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Survey(
            ParamInfo p, double[] positions, List<String> texts, RealValueReader reader, List<Sample> samples) {
        static Survey of(Conversions plugin, ParamInfo p, int intervals) {
            double[] positions = IntStream.rangeClosed(0, intervals)
                    .mapToDouble(i -> Mapping.snap((double) i / intervals, Math.max(p.steps(), 0)))
                    .toArray();
            return plugin.batchAbout(p.id(), positions, () -> at(positions, plugin, p));
        }

        private static Survey at(double[] positions, Conversions plugin, ParamInfo p) {
            List<String> texts = Arrays.stream(positions)
                    .mapToObj(position -> plugin.text(p.id(), position).strip())
                    .toList();
            RealValueReader reader = RealValueReader.choose(plugin, p, positions, texts);
            List<Sample> samples = reader.sample(positions);
            if (samples.size() < 2
                    || samples.getFirst().value() == samples.getLast().value()) {
                // The plugin gave other answers the second time.
                reader = new RealValueReader(plugin, p.id(), Source.NONE, "", false, 0);
                samples = reader.sample(positions);
            }
            return new Survey(p, positions, texts, reader, samples);
        }

        Mapping stepped() {
            if (texts.stream().map(MappedScale::switchWord).toList().equals(List.of(0.0, 1.0))) return new Toggle();
            boolean labelled = !texts.contains("") && texts.stream().distinct().count() > 1;
            boolean numeric = texts.stream().allMatch(text -> reader.read(text).isPresent());
            if (labelled && (p.is(Flag.LIST) || !numeric)) return new Choice(texts);
            Optional<Mapping> line = Fit.linear(samples);
            if (line.isPresent() && reader.source() != Source.NONE) return line.get();
            return labelled ? new Choice(texts) : new Linear(0, p.steps());
        }

        Measured as(Mapping fitted) {
            Mapping mapping = p.steps() > 0 && fitted instanceof Linear(double lo, double hi)
                    ? new Steps(lo, hi, p.steps())
                    : fitted;
            String title = p.title().isBlank() ? "Parameter " + Integer.toUnsignedString(p.id()) : p.title();
            Map<String, Double> words = mapping.steps() > 0 ? Map.of() : words();
            return new Measured(
                    new MappedScale(title, reader.units(), mapping, words, reader.decimalComma(), false),
                    reader,
                    p.steps());
        }

        /** A word at an end of the range means that end, and any other the middle of where it shows. */
        private Map<String, Double> words() {
            Map<String, Double> words = new HashMap<>();
            IntStream.range(0, positions.length)
                    .filter(i ->
                            !texts.get(i).isEmpty() && reader.read(texts.get(i)).isEmpty())
                    .boxed()
                    .collect(groupingBy(i -> MappedScale.wordKey(texts.get(i))))
                    .forEach((word, at) -> {
                        boolean first = at.getFirst() == 0;
                        boolean last = at.getLast() == positions.length - 1;
                        if (!(first && last)) words.put(word, first ? 0 : last ? 1 : positions[at.get(at.size() / 2)]);
                    });
            return Map.copyOf(words);
        }
    }
}
