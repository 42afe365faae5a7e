package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Between;
import twiddle.pattern.Hap;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Query;
import twiddle.pattern.Span;
import twiddle.pattern.Target;

/** Plays the notes of a chord in turn. As in Tidal, "up" is the order in which they were written. */
final class Arpeggio {
    private enum Mode {
        UP,
        DOWN,
        UPDOWN,
        DOWNUP,
        CONVERGE,
        DIVERGE,
        DISCONVERGE,
        UP_DOWN,
        DOWN_UP,
        THUMBUP,
        THUMBUPDOWN,
        PINKYUP,
        PINKYUPDOWN;

        static Mode named(Object name) {
            for (Mode mode : values()) if (mode.name().replace('_', '&').equalsIgnoreCase(name.toString())) return mode;
            throw Plain.expected(
                    "The mode of arp",
                    "up, down, updown, downup, converge, diverge, disconverge, up&down, down&up, thumbup, thumbupdown, pinkyup or pinkyupdown, or else a pattern of indexes",
                    name);
        }

        /** At most, for each note of the chord. */
        int turns() {
            return switch (this) {
                case UP, DOWN, CONVERGE, DIVERGE -> 1;
                case THUMBUPDOWN, PINKYUPDOWN -> 4;
                default -> 2;
            };
        }

        private static <T> List<T> joined(List<T> first, List<T> second) {
            return Stream.concat(first.stream(), second.stream()).toList();
        }

        <T> List<T> order(List<T> notes) {
            int n = notes.size();
            if (n < 2) return notes;
            return switch (this) {
                case UP -> notes;
                case DOWN -> notes.reversed();
                case UPDOWN -> joined(notes, notes.subList(1, n - 1).reversed());
                case DOWNUP -> UPDOWN.order(notes.reversed());
                case CONVERGE ->
                    IntStream.range(0, n)
                            .mapToObj(i -> notes.get(i % 2 == 0 ? i / 2 : n - 1 - i / 2))
                            .toList();
                case DIVERGE -> CONVERGE.order(notes).reversed();
                case DISCONVERGE ->
                    joined(CONVERGE.order(notes), DIVERGE.order(notes).subList(1, n));
                case UP_DOWN -> joined(notes, notes.reversed());
                case DOWN_UP -> joined(notes.reversed(), notes);
                case THUMBUP ->
                    notes.stream()
                            .skip(1)
                            .flatMap(note -> Stream.of(notes.getFirst(), note))
                            .toList();
                case PINKYUP ->
                    notes.stream()
                            .limit(n - 1L)
                            .flatMap(note -> Stream.of(note, notes.getLast()))
                            .toList();
                case THUMBUPDOWN -> UPDOWN.order(THUMBUP.order(notes));
                case PINKYUPDOWN -> UPDOWN.order(PINKYUP.order(notes));
            };
        }
    }

    /** Notes make a chord when they begin and end together on one instrument. */
    private record Chord(@Nullable Span whole, @Nullable Target target) {
        Chord(Hap hap) {
            this(hap.whole(), hap.controls().target());
        }
    }

    private Arpeggio() {}

    static PatternNode of(PatternNode mode, PatternNode node) {
        boolean numbers =
                mode.knownValues().stream().allMatch(value -> value instanceof Number || value instanceof Between);
        return numbers ? byIndex(mode, node) : byMode(mode, node);
    }

    /** The indexes give the rhythm. They count from 0, and go round past the last note. */
    private static PatternNode byIndex(PatternNode indexes, PatternNode node) {
        PatternNode.Source picks = indexes.each((step, query) -> {
            long index = Math.round(HapValues.number(Rhythms.timed(step, "arp").value(), "An index of arp"));
            Map<Optional<Target>, List<Hap>> chords = new LinkedHashMap<>();
            for (Hap note : node.at(step.start(), query)) {
                if (note.whole() == null || !note.controls().pitched()) continue;
                chords.computeIfAbsent(Optional.ofNullable(note.controls().target()), _ -> new ArrayList<>())
                        .add(note);
            }
            return chords.values().stream()
                    .map(notes -> notes.get(Math.floorMod(index, notes.size())).during(step.whole(), step.part()))
                    .toList();
        });
        PatternNode.Source others =
                node.each((hap, _) -> hap.whole() == null || !hap.controls().pitched() ? List.of(hap) : List.of());
        return new PatternNode(LoadEstimate.together(List.of(indexes, node)), List.of(node), (span, asked) -> {
            List<Hap> haps = new ArrayList<>(picks.query(span, asked.atInstant(false)));
            haps.addAll(others.query(span, asked.atInstant(false)));
            return haps;
        });
    }

    private static PatternNode byMode(PatternNode mode, PatternNode node) {
        PatternArgument<Mode> modes = new PatternArgument<>(mode, Mode::named);
        LoadEstimate load = node.load().under(modes.load()).times(modes.largest(Mode::turns));
        return new PatternNode(load, List.of(node), (span, asked) -> {
            Query query = asked.atInstant(false);
            List<Hap> haps = new ArrayList<>();
            Map<Chord, List<Hap>> chords = new LinkedHashMap<>();
            for (Hap hap : node.query(span, query)) {
                if (hap.whole() == null || !hap.controls().pitched()) haps.add(hap);
                else
                    chords.computeIfAbsent(new Chord(hap), _ -> new ArrayList<>())
                            .add(hap);
            }
            chords.forEach((chord, heard) -> {
                Ratio onset = heard.getFirst().start();
                // The span may hold only scraps of the chord, so its notes are looked up where it begins.
                List<Hap> notes = node.at(onset, query).stream()
                        .filter(hap -> new Chord(hap).equals(chord))
                        .toList();
                for (Mode order : modes.at(onset, query)) haps.addAll(spread(order.order(notes), heard, query));
            });
            return haps;
        });
    }

    private static List<Hap> spread(List<Hap> turns, List<Hap> heard, Query query) {
        List<Hap> haps = new ArrayList<>();
        for (Span part : covered(heard)) {
            Hap chord = heard.getFirst().during(heard.getFirst().whole(), part);
            for (Hap slot : Rhythms.slices(chord, Ratio.of(turns.size()), query))
                haps.add(turns.get((int) Rhythms.placeOf(slot, chord)).during(slot.whole(), slot.part()));
        }
        return haps;
    }

    /** The time in which any of them sounds. */
    private static List<Span> covered(List<Hap> haps) {
        List<Span> spans = new ArrayList<>();
        for (Span part : haps.stream()
                .map(Hap::part)
                .sorted(Comparator.comparing(Span::begin))
                .toList()) {
            if (spans.isEmpty() || spans.getLast().end().compareTo(part.begin()) < 0) {
                spans.add(part);
            } else {
                Span last = spans.removeLast();
                spans.add(new Span(last.begin(), last.end().max(part.end())));
            }
        }
        return spans;
    }
}
