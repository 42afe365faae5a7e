package twiddle.pattern.functions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.Hap;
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
        DIVERGE;

        static Mode named(Object name) {
            for (Mode mode : values()) if (mode.name().equalsIgnoreCase(name.toString())) return mode;
            throw Plain.expected("The mode of arp", "up, down, updown, downup, converge or diverge", name);
        }

        <T> List<T> order(List<T> notes) {
            int n = notes.size();
            if (n < 2) return notes;
            return switch (this) {
                case UP -> notes;
                case DOWN -> notes.reversed();
                case UPDOWN ->
                    Stream.concat(notes.stream(), notes.subList(1, n - 1).reversed().stream())
                            .toList();
                case DOWNUP -> UPDOWN.order(notes.reversed());
                case CONVERGE ->
                    IntStream.range(0, n)
                            .mapToObj(i -> notes.get(i % 2 == 0 ? i / 2 : n - 1 - i / 2))
                            .toList();
                case DIVERGE -> CONVERGE.order(notes).reversed();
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
        PatternArgument<Mode> modes = new PatternArgument<>(mode, Mode::named);
        LoadEstimate load =
                node.load().under(modes.load()).times(modes.largest(m -> m == Mode.UPDOWN || m == Mode.DOWNUP ? 2 : 1));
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
            for (Hap slot : Rhythms.slices(chord, turns.size(), query)) {
                Span whole = Objects.requireNonNull(slot.whole());
                int turn =
                        whole.begin().minus(chord.start()).over(whole.length()).intValue();
                haps.add(turns.get(turn).during(whole, slot.part()));
            }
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
