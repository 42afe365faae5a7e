package twiddle.pattern.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.HapValues;
import twiddle.pattern.LoadEstimate;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Traits;
import twiddle.pattern.functions.Chance;
import twiddle.pattern.functions.Euclid;
import twiddle.pattern.functions.Intervals;
import twiddle.pattern.functions.Layers;
import twiddle.pattern.functions.SampleNumbers;
import twiddle.pattern.functions.Sequence;
import twiddle.pattern.functions.Sequence.Step;
import twiddle.pattern.functions.TimeFunctions;

/**
 * Parses Tidal's mini-notation.
 *
 * <pre>
 * layers   = choices ("," choices)*
 * choices  = steps ("|" steps)*
 * steps    = (step | "_" | "!" | "@" | ".")*
 * step     = term (".." term)? modifier*
 * modifier = "*" term | "/" term | "(" choices "," choices ("," choices)? ")" | "@" number? | "!" number? | "?" number?
 * term     = root ("'" root ("'" word)* | ":" root)? | 'text' | "~" | "-" | "{" layers "}" ("%" term)?
 * root     = word | "[" layers "]" | "&lt;" layers "&gt;"
 * </pre>
 */
public final class Notation {
    private static final String CLOSERS = ",|]>})";

    private final NotationCursor cursor;
    private long nextStream = Chance.NOTATION;
    private long parts;
    private int depth;

    private Notation(String text) {
        cursor = new NotationCursor(text);
    }

    public static PatternNode parse(String text) {
        Notation parser = new Notation(text);
        NotationCursor cursor = parser.cursor;
        PatternNode node = cursor.blaming(0, () -> parser.joined(parser.layers(), Notation::sequence));
        if (cursor.peek() != NotationCursor.END) {
            throw cursor.error(cursor.position(), "This " + Character.toString(cursor.peek()) + " closes nothing.");
        }
        return node;
    }

    private List<List<List<Step>>> layers() {
        LoadEstimate.checkDepth(depth++);
        List<List<List<Step>>> layers = new ArrayList<>();
        do {
            List<List<Step>> choices = new ArrayList<>();
            do {
                choices.add(steps());
            } while (cursor.take("|"));
            layers.add(choices);
        } while (cursor.take(","));
        depth--;
        return layers;
    }

    private PatternNode joined(List<List<List<Step>>> layers, Function<List<Step>, PatternNode> play) {
        List<PatternNode> nodes =
                layers.stream().map(choices -> chosen(choices, play)).toList();
        return nodes.size() == 1 ? nodes.getFirst() : Layers.stack(nodes);
    }

    private PatternNode chosen(List<List<Step>> choices, Function<List<Step>, PatternNode> play) {
        List<PatternNode> nodes = choices.stream().map(play).toList();
        return nodes.size() == 1 ? nodes.getFirst() : Layers.pickEachBar(nextStream++, nodes);
    }

    private static PatternNode sequence(List<Step> steps) {
        return steps.size() == 1 ? steps.getFirst().node() : Sequence.inOneBar(steps);
    }

    private List<Step> steps() {
        count(1);
        List<Step> feet = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        while (cursor.skipSpace().peek() != NotationCursor.END && CLOSERS.indexOf(cursor.peek()) < 0) {
            int from = cursor.position();
            if (cursor.takeAlone('.')) {
                feet.add(foot(steps, from));
                steps = new ArrayList<>();
            } else if (cursor.takeAlone('_')) {
                Step last = takeLast(steps, from);
                steps.add(new Step(last.node(), last.weight().plus(Ratio.ONE)));
            } else {
                boolean modifiesLast = "!@*/?(".indexOf(cursor.peek()) >= 0;
                modify(modifiesLast ? takeLast(steps, from) : new Step(termOrRange(), Ratio.ONE), steps);
            }
        }
        if (feet.isEmpty()) return steps;
        feet.add(foot(steps, cursor.position()));
        return feet;
    }

    private Step foot(List<Step> steps, int at) {
        if (steps.isEmpty()) throw cursor.error(at, "A . needs steps on both sides.");
        return new Step(sequence(steps), Ratio.ONE);
    }

    private Step takeLast(List<Step> steps, int at) {
        if (steps.isEmpty()) throw cursor.error(at, "This sign needs a step before it.");
        return steps.removeLast();
    }

    private void modify(Step step, List<Step> steps) {
        PatternNode node = step.node();
        Ratio weight = step.weight();
        long copies = 1;
        boolean independent = false;
        while (true) {
            int at = cursor.position();
            if (cursor.take("@")) {
                weight = weight.plus(cursor.blaming(at, this::weight)).minus(Ratio.ONE);
                if (weight.signum() <= 0) throw cursor.error(at, "A step's weight must be above 0.");
            } else if (cursor.take("!")) {
                copies += cursor.blaming(at, this::copies) - 1;
            } else if ("*/?(".indexOf(cursor.peek()) >= 0) {
                independent |= copies > 1 && cursor.peek() == '?';
                PatternNode before = node;
                node = cursor.blaming(at, () -> operated(before));
            } else {
                break;
            }
        }
        count(copies);
        // In a!4? each copy takes its own chance.
        for (long i = 0; i < copies; i++) steps.add(new Step(independent ? seeded(i, node) : node, weight));
    }

    private static PatternNode seeded(long seed, PatternNode node) {
        return node.asked(query -> query.seeded(seed));
    }

    private Ratio weight() {
        return HapValues.ratio(cursor.atLength() ? cursor.word() : number(2), "A step's weight");
    }

    private long copies() {
        double copies = HapValues.number(number(2), "The count after !");
        LoadEstimate.checkDensity(copies);
        return Plain.integer(copies, "The count after !", 0, LoadEstimate.MAX_DENSITY);
    }

    private Object number(double otherwise) {
        if (cursor.peek() == '-') throw cursor.expected("a number that is not negative");
        return cursor.atDigit() ? NotationCursor.value(cursor.word()) : otherwise;
    }

    private PatternNode operated(PatternNode node) {
        if (cursor.take("*")) return TimeFunctions.fast(term(), node);
        if (cursor.take("/")) return TimeFunctions.slow(term(), node);
        if (cursor.take("?")) return Layers.byChance(nextStream++, PatternNode.of(number(0.5)), false, node);
        int from = cursor.position();
        cursor.take("(");
        List<List<List<Step>>> arguments = closedBy(")");
        if (arguments.size() < 2 || arguments.size() > 3 || arguments.contains(List.of(List.<Step>of()))) {
            throw cursor.error(from, "Expected pulses, steps and perhaps a rotation, as in (3,8) or (3,8,1).");
        }
        List<PatternNode> amounts = arguments.stream()
                .map(choices -> chosen(choices, Notation::sequence))
                .toList();
        return Euclid.of(
                amounts.get(0), amounts.get(1), amounts.size() == 3 ? amounts.get(2) : PatternNode.of(0), node);
    }

    private PatternNode termOrRange() {
        PatternNode first = term();
        if (!cursor.takeAfterSpace("..")) return first;
        return cursor.blaming(cursor.position() - 2, () -> {
            List<PatternNode> range = NotationAtoms.range(first, term());
            count(range.size());
            return Sequence.inOneBar(Sequence.evenly(range));
        });
    }

    private PatternNode term() {
        return cursor.blaming(cursor.skipSpace().position(), () -> {
            count(1);
            if (cursor.take("~") || cursor.takeAlone('-')) return PatternNode.SILENCE;
            if (cursor.take("'")) return PatternNode.of(cursor.quoted());
            if (cursor.take("{")) return polymeter();
            PatternNode root = bracketed().orElseGet(() -> NotationAtoms.read(cursor));
            boolean numbered =
                    root.constant() instanceof String name && name.endsWith(":") && "<[".indexOf(cursor.peek()) >= 0;
            if (numbered || cursor.take(":"))
                return SampleNumbers.on(root, bracketed().orElseGet(() -> NotationAtoms.read(cursor)));
            if (!cursor.atChord(root.constant() != null)) return root;
            cursor.take("'");
            PatternNode chord = NotationAtoms.chord(root, bracketed().orElseGet(this::chordName), cursor);
            count((long) chord.load().voices() - 1);
            return chord;
        });
    }

    private Optional<PatternNode> bracketed() {
        if (cursor.take("[")) return Optional.of(joined(closedBy("]"), Notation::sequence));
        return cursor.take("<") ? Optional.of(joined(closedBy(">"), Sequence::barByBar)) : Optional.empty();
    }

    private PatternNode chordName() {
        int at = cursor.position();
        String name = cursor.word();
        var _ = cursor.blaming(at, () -> Intervals.chord(name));
        return PatternNode.of(name);
    }

    private PatternNode polymeter() {
        List<List<List<Step>>> layers = closedBy("}");
        LoadEstimate.checkDepth(depth++);
        PatternNode stepsInBar = cursor.take("%")
                ? term()
                : PatternNode.of(Sequence.weight(layers.getFirst().getFirst()));
        depth--;
        return joined(layers, TimeFunctions.fastBy(stepsInBar).compose(Sequence::barByBar));
    }

    private List<List<List<Step>>> closedBy(String closer) {
        int opener = cursor.position() - 1;
        List<List<List<Step>>> layers = layers();
        if (cursor.take(closer)) return layers;
        if (cursor.peek() == NotationCursor.END)
            throw cursor.error(opener, "This bracket is never closed: add a " + closer + ".");
        throw cursor.expected(closer);
    }

    private void count(long more) {
        parts += more;
        Traits.checkSize(parts);
    }
}
