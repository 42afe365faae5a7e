package twiddle.param;

import java.util.ArrayList;
import java.util.List;
import twiddle.base.Limit;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.param.Mapping.Choice;
import twiddle.param.Mapping.Linear;
import twiddle.param.Mapping.Log;
import twiddle.param.Mapping.Power;
import twiddle.param.Mapping.Steps;
import twiddle.param.Mapping.Toggle;
import twiddle.param.Table.Point;

/** Reads the {@code :map} of a pack's parameter, such as {@code [:log 20 20000]}. */
final class MappingForms {
    @Limit("Magnitude of a value in a pack, which must fit a 32-bit float")
    static final double MAX_VALUE = Float.MAX_VALUE;

    private static final List<String> KINDS =
            List.of(":linear", ":log", ":cubic", ":power", ":steps", ":list", ":toggle", ":table");

    private final List<Object> form;
    private final List<Object> arguments;

    private MappingForms(List<Object> form) {
        this.form = form;
        this.arguments = form.subList(1, form.size());
    }

    static Mapping read(Object value) {
        List<Object> form = Plain.list(value, ":map");
        if (form.isEmpty()) throw Plain.expected(":map", "a vector such as [:linear 0 1]", value);
        Mapping mapping = new MappingForms(form).read();
        if (!(mapping.min() < mapping.max())) throw Plain.expected(":map", "a range with two different ends", value);
        return mapping;
    }

    private Mapping read() {
        Key kind = Key.of(form.getFirst());
        return switch (kind.name()) {
            case "linear" -> checked(arguments.size() == 2, "[:linear lo hi]").linear();
            case "log" -> checked(arguments.size() == 2, "[:log lo hi]").log();
            case "cubic" ->
                new Power(0, checked(arguments.size() == 1, "[:cubic hi]").number(0), 3);
            case "power" ->
                checked(arguments.size() == 3, "[:power lo hi exponent]").power();
            case "steps" ->
                checked(arguments.size() == 2 || arguments.size() == 3, "[:steps lo hi]")
                        .steps();
            case "list" ->
                checked(arguments.size() >= 2, "[:list label label ...]").list();
            case "table" ->
                checked(arguments.size() >= 2, "[:table [normalized real] [normalized real] ...]")
                        .table();
            case "toggle" -> {
                checked(arguments.isEmpty(), "[:toggle]");
                yield new Toggle();
            }
            default ->
                throw new TwiddleException("Unknown mapping " + kind + "." + Names.suggestion(kind.name(), KINDS)
                        + " The mappings are " + String.join(" ", KINDS) + ".");
        };
    }

    private MappingForms checked(boolean holds, String expected) {
        if (!holds) throw Plain.expected(":map", expected, form);
        return this;
    }

    private double number(int index) {
        return value(arguments.get(index));
    }

    private static double value(Object number) {
        return Plain.number(number, "A value in :map", -MAX_VALUE, MAX_VALUE) + 0.0;
    }

    private Mapping linear() {
        return new Linear(number(0), number(1));
    }

    private Mapping log() {
        double ratio = number(1) / number(0);
        checked(ratio > 0 && Double.isFinite(ratio), "a logarithmic range that does not touch or cross 0");
        return new Log(number(0), number(1));
    }

    private Mapping power() {
        checked(number(2) > 0, "a power with an exponent above 0");
        return new Power(number(0), number(1), number(2));
    }

    private Mapping steps() {
        if (arguments.size() == 3) {
            return new Steps(
                    number(0), number(1), (int) Plain.integer(number(2), "The count in :map", 1, Integer.MAX_VALUE));
        }
        double count = Math.abs(number(1) - number(0));
        boolean whole = number(0) == Math.rint(number(0)) && count == Math.rint(count);
        checked(
                whole && count >= 1 && count <= Integer.MAX_VALUE,
                "two different whole numbers, or [:steps lo hi count]");
        return new Steps(number(0), number(1), (int) count);
    }

    private Mapping list() {
        return new Choice(arguments.stream()
                .map(label -> Plain.string(label, "A label in :map"))
                .toList());
    }

    private Mapping table() {
        List<Point> points = new ArrayList<>();
        for (Object argument : arguments) {
            List<Object> pair = Plain.list(argument, "A point of a table");
            checked(pair.size() == 2, "a table of [normalized real] pairs");
            points.add(new Point(Plain.number(pair.get(0), "A position in a table", 0, 1) + 0.0, value(pair.get(1))));
        }
        double direction =
                Math.signum(points.getLast().real() - points.getFirst().real());
        for (int i = 1; i < points.size(); i++) {
            Point a = points.get(i - 1);
            Point b = points.get(i);
            checked(
                    b.normalized() > a.normalized() && direction * (b.real() - a.real()) > 0,
                    "a table whose positions rise, and whose values all rise or all fall");
        }
        return new Table(points);
    }
}
