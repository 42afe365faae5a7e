package twiddle.pattern.functions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Form;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.osc.OscMessage;
import twiddle.pattern.Pattern;
import twiddle.pattern.PatternNode;
import twiddle.pattern.Patterns;
import twiddle.pattern.Target;

/** The functions of the pattern language. Saved sets hold these names and argument orders, so they are for ever. */
public final class Vocabulary {
    private record Entry(int fewest, int most, Function<FunctionCall, PatternNode> builder) {}

    private static final int ANY = Integer.MAX_VALUE;
    private static final Ratio HALF = Ratio.of(1, 2);
    private static final Map<String, Entry> ENTRIES = new LinkedHashMap<>();

    static {
        define("pattern", 1, 1, c -> c.last().asked(query -> query));
        define("stack", 0, ANY, c -> Layers.stack(c.all()));
        define("alternate", 0, ANY, c -> Sequence.barByBar(Sequence.evenly(c.all())));
        define("choose", 1, ANY, c -> Layers.choose(c.options()));

        define("fast", 2, 2, c -> TimeFunctions.fast(c.node(0), c.last()));
        define("slow", 2, 2, c -> TimeFunctions.slow(c.node(0), c.last()));
        define("shift", 2, 2, c -> TimeFunctions.shift(c.node(0), c.last()));
        define("rev", 1, 1, c -> TimeFunctions.rev(c.last()));
        define("swing", 2, 3, c -> Swing.of(c.optional(3, Ratio.of(1, 3)).node(), c.node(c.count() - 2), c.last()));
        define("segment", 2, 2, c -> Rhythms.segment(c.node(0), c.last()));
        define("ply", 2, 2, c -> Rhythms.ply(c.node(0), c.last()));
        define(
                "euclid",
                3,
                4,
                c -> Euclid.of(c.node(0), c.node(1), c.count() == 4 ? c.node(2) : PatternNode.of(0), c.last()));
        define("gate", 1, 2, c -> StepGate.of(c.node(0), c.count() == 2 ? c.last() : Signals.of(new Curves.Level(1))));

        define("every", 3, 3, c -> Layers.every(c.node(0), true, c.changed(c.subject()), c.last()));
        define("every-last", 3, 3, c -> Layers.every(c.node(0), false, c.changed(c.subject()), c.last()));
        define("in-turn", 3, 3, c -> Layers.inTurn(c.node(0), c.changed(c.subject()), c.last()));
        define("superimpose", 2, 2, c -> Layers.stack(List.of(c.last(), c.changed(c.subject()))));
        define("jux", 2, 3, Vocabulary::jux);
        define("echo", 4, 4, c -> Layers.echo(c.node(0), c.node(1), c.node(2), c.last()));
        define("rhythm", 2, 2, c -> Rhythms.rhythm(c.node(0), c.last()));
        define("chop", 2, 2, c -> Rhythms.chop(c.node(0), c.last()));
        define("iter", 2, 2, c -> TimeFunctions.iter(c.node(0), c.last()));
        define(
                "palindrome",
                1,
                1,
                c -> Sequence.barByBar(Sequence.evenly(List.of(c.last(), TimeFunctions.rev(c.last())))));
        define(
                "arrange",
                0,
                ANY,
                c -> Sections.arrange(
                        IntStream.range(0, c.count()).mapToObj(c::section).toList()));
        define("once", 1, 2, Vocabulary::once);
        define("add", 2, 2, c -> Arithmetic.linear("add", (x, n) -> x + n, c.node(0), c.last()));
        define("sub", 2, 2, c -> Arithmetic.linear("sub", (x, n) -> x - n, c.node(0), c.last()));
        define("mul", 2, 2, c -> Arithmetic.linear("mul", (x, n) -> x * n, c.node(0), c.last()));
        define("div", 2, 2, c -> Arithmetic.divide(c.node(0), c.last()));
        define("modulo", 2, 2, c -> Arithmetic.modulo(c.node(0), c.last()));
        define("random-int", 1, 1, c -> Arithmetic.randomWhole(c.node(0)));
        define("off", 3, 3, Vocabulary::off);
        define("sometimes", 2, 3, Vocabulary::sometimes);
        define("picked", 2, 2, c -> Layers.byChance(Chance.SOMETIMES, c.node(0), true, c.last()));
        define(
                "degrade",
                1,
                2,
                c -> Layers.byChance(Chance.DEGRADE, c.optional(2, HALF).node(), false, c.last()));
        define("seed", 2, 2, Vocabulary::seed);

        define("transpose", 2, 2, c -> Melody.transpose(c.node(0), c.last()));
        define("scale", 2, 3, c -> Melody.scale(c.optional(3, "c4").node(), scale(c, c.count() - 2), c.last()));
        define(
                "scale-transpose",
                3,
                4,
                c -> Melody.transposeInScale(
                        c.optional(4, "c4").node(), scale(c, c.count() - 3), c.node(c.count() - 2), c.last()));
        define("voicing", 1, 2, c -> Voicing.chords(c.optional(2, "eb4").node(), c.last()));
        define("chord-roots", 1, 2, c -> Voicing.roots(c.optional(2, "e1").node(), c.last()));
        define("lock", 3, 3, c -> EventControls.lock(c.lockedName(), c.node(1), c.last()));
        define("pan", 2, 2, c -> EventControls.pan(c.node(0), c.last()));
        define("sample", 2, 2, c -> EventControls.sample(c.node(0), c.last()));
        define("sample-number", 2, 2, c -> SampleNumbers.on(c.last(), c.node(0)));
        define("arp", 1, 2, c -> Arpeggio.of(c.optional(2, "up").node(), c.last()));
        define("velocity", 2, 2, c -> EventControls.velocity(c.node(0), c.last()));
        define("legato", 2, 2, c -> EventControls.legato(c.node(0), c.last()));
        define("channel", 2, 2, c -> EventControls.channel(c.node(0), c.last()));
        define("express", 3, 3, c -> Expression.of(c.plain(0), c.element(1), c.last()));

        define("sine", 0, 0, _ -> Signals.of(Curves.SINE));
        define("tri", 0, 0, _ -> Signals.of(Curves.TRIANGLE));
        define("saw", 0, 0, _ -> Signals.saw());
        define("square", 0, 0, _ -> Signals.square());
        define("noise", 0, 0, _ -> Signals.random(Chance.NOISE, Curves.Noise::new));
        define("drift", 0, 0, _ -> Signals.random(Chance.DRIFT, Curves.Drift::new));
        define("signal", 1, 1, c -> Signals.of(new Curves.Custom(c.function())));
        define("between", 3, 3, c -> Signals.between(c.element(0), c.element(1), c.last()));
        define("ramp", 3, 3, c -> c.once(Signals.between(c.element(0), c.element(1), Signals.rise(c.node(2)))));
        define("fade", 3, 3, c -> c.once(Signals.fade(c.plain(0), c.plain(1), c.node(2))));
        define("anchor", 2, 2, Vocabulary::anchor);
        define("envelope", 1, 1, c -> Breakpoints.envelope(c.list(0)));
        define(
                "stepped",
                3,
                3,
                c -> Breakpoints.stepped(c.list(0), c.list(1), Ratio.from(c.plain(2), "The length of a loop")));

        define(
                "normalized",
                2,
                2,
                c -> EventControls.normalized(
                        Plain.integer(c.plain(0), "The top of a range", 1, Integer.MAX_VALUE), c.last()));
        define("notes", 2, 2, c -> c.aimed(new Target.Notes(c.plugin())));
        define("automate", 3, 3, c -> c.aimed(new Target.Param(c.plugin(), c.plain(1))));
        define("cc", 3, 3, c -> control(c, (int) Plain.integer(c.plain(1), "A controller number", 0, 127)));
        define("osc", 2, 2, c -> c.aimed(new Target.Osc(OscMessage.address(c.plain(0)))));
        define("aftertouch", 2, 2, c -> control(c, Target.Control.AFTERTOUCH));
        define("bend", 2, 2, c -> control(c, Target.Control.BEND));
        define("program-change", 2, 2, c -> control(c, Target.Control.PROGRAM));
    }

    private Vocabulary() {}

    private static void define(String name, int fewest, int most, Function<FunctionCall, PatternNode> builder) {
        ENTRIES.put(name, new Entry(fewest, most, builder));
    }

    public static Pattern build(FunctionCall call) {
        Entry entry = ENTRIES.get(call.name());
        if (entry == null) {
            throw new TwiddleException("There is no pattern function called " + Plain.show(call.name()) + "."
                    + ForeignNames.advice(call.name())
                            .map(advice -> " " + advice)
                            .orElseGet(() -> Names.suggestion(call.name(), ENTRIES.keySet())));
        }
        if (call.count() < entry.fewest || call.count() > entry.most) {
            throw new TwiddleException(
                    call.name() + " cannot take " + call.count() + " arguments. See (doc " + call.name() + ").");
        }
        return call.finish(entry.builder.apply(call));
    }

    /** Whether a call would be whole with a pattern after its last argument, and is not without one. */
    static boolean lacksItsPattern(Form call) {
        Entry entry = ENTRIES.get(call.head());
        return entry != null && call.arguments().size() == entry.fewest - 1;
    }

    /** Whether a call has left out an optional argument, so that its last could be taken for one that comes earlier. */
    public static boolean takesOneMore(Form call) {
        Entry entry = ENTRIES.get(call.head());
        return entry != null && entry.most != ANY && call.arguments().size() < entry.most;
    }

    private static PatternNode scale(FunctionCall call, int index) {
        return call.isNumbers(index) ? PatternNode.of(call.list(index)) : call.node(index);
    }

    private static PatternNode jux(FunctionCall call) {
        PatternNode width = call.optional(3, 1).node();
        var _ = PatternArgument.number(width, "The width of jux", 0, 1);
        PatternNode left = Arithmetic.linear("jux", (x, n) -> x * n + 0.0, PatternNode.of(-1), width);
        return Layers.stack(
                List.of(EventControls.pan(left, call.last()), EventControls.pan(width, call.changed(call.subject()))));
    }

    private static PatternNode once(FunctionCall call) {
        Ratio bars = call.count() == 2
                ? Ratio.from(call.plain(0), "The bars of once")
                : Sections.length(call.subject().form());
        return call.once(Sections.once(bars, call.last()));
    }

    private static PatternNode off(FunctionCall call) {
        Pattern later = Patterns.call("shift", List.of(call.pattern(0), call.subject()));
        return Layers.stack(List.of(call.last(), call.changed(later)));
    }

    private static PatternNode sometimes(FunctionCall call) {
        Pattern chance = call.optional(3, HALF);
        Pattern picked = Patterns.call("picked", List.of(chance, call.subject()));
        return Layers.sometimes(chance.node(), call.changed(picked), call.last());
    }

    private static PatternNode seed(FunctionCall call) {
        PatternArgument<Long> seed = PatternArgument.whole(call.node(0), "A seed", Long.MIN_VALUE, Long.MAX_VALUE);
        PatternNode node = call.last();
        return new PatternNode(
                node.load().under(seed.load()),
                List.of(node),
                seed.during(n -> (span, query) -> node.query(span, query.seeded(n))));
    }

    private static PatternNode anchor(FunctionCall call) {
        Ratio bar = Ratio.from(call.plain(0), "The bar of an anchor");
        return call.last().asked(query -> query.anchored(bar));
    }

    private static PatternNode control(FunctionCall call, int number) {
        return call.aimed(new Target.Control(call.plugin(), number));
    }
}
