package twiddle.sweep.design;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import twiddle.base.TwiddleException;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;

/** The values that one axis takes. */
public sealed interface AxisValues {
    /** The head of {@code (along position from to)}: a place on a parameter's taper, which only its plugin knows. */
    String ALONG = "along";

    /** 0 for a range with no steps. */
    long size();

    Object get(long index);

    /** For a position from 0 up to 1. */
    default Object at(double position) {
        return get(Math.min(size() - 1, (long) (position * size())));
    }

    /** If these are good, all are. */
    List<Object> extremes();

    static AxisValues of(Object given, Axis axis) {
        if (given instanceof Collection) {
            List<Object> values = Plain.list(given, "The values of " + axis.column());
            if (values.isEmpty()) throw new TwiddleException("The axis " + axis.column() + " has no values.");
            return new Listed(values);
        }
        if (given instanceof Map) return Range.of(given, axis);
        if (given.equals(new Key("any")) || given.equals("any")) return Range.of(Map.of(), axis);
        if (given instanceof Form form
                && form.head().equals("steps")
                && form.arguments().size() % 2 == 1) {
            List<Object> all = form.arguments();
            boolean ends = all.size() == 3;
            return Range.of(
                    Plain.map("steps", all.get(0), "from", ends ? all.get(1) : null, "to", ends ? all.get(2) : null),
                    axis);
        }
        throw Plain.expected(
                "The axis " + axis.column(), "a vector of values, (steps n), {:from a :to b} or :any", given);
    }

    record Listed(List<Object> extremes) implements AxisValues {
        @Override
        public long size() {
            return extremes.size();
        }

        @Override
        public Object get(long index) {
            return extremes.get((int) index);
        }
    }

    record Range(Axis axis, Object from, Object to, long size) implements AxisValues {
        static Range of(Object map, Axis axis) {
            Options options = new Options(map, "the range of " + axis.column(), "steps", "from", "to");
            int steps = options.integer("steps", 0, 1, Design.MAX_POINTS);
            return switch (axis.kind()) {
                case PARAMETER -> between(axis, options, new Norm(0), new Norm(1), steps);
                // A velocity of 0 is no note.
                case VELOCITY -> between(axis, options, 1 / 127.0, 1.0, steps);
                case BPM, NOTES, NOTE, HOLD, SECONDS ->
                    new Range(axis, options.require("from"), options.require("to"), steps);
                default -> throw new TwiddleException(axis.column() + " has no range. Give it a vector of values.");
            };
        }

        private static Range between(Axis axis, Options options, Object low, Object high, int steps) {
            return new Range(
                    axis, options.find("from").orElse(low), options.find("to").orElse(high), steps);
        }

        @Override
        public Object get(long index) {
            return along(size == 1 ? 0 : index / (size - 1.0));
        }

        @Override
        public Object at(double position) {
            return size == 0 ? along(position) : AxisValues.super.at(position);
        }

        @Override
        public List<Object> extremes() {
            return List.of(along(0), along(1));
        }

        private Object along(double position) {
            if (axis.kind() == Axis.Kind.PARAMETER) return Form.of(ALONG, position, from, to);
            double low = Plain.number(from, "The start of " + axis.column());
            double high = Plain.number(to, "The end of " + axis.column());
            if (axis.kind() == Axis.Kind.NOTES || axis.kind() == Axis.Kind.NOTE)
                return whole(Math.round(low), Math.round(high), position);
            return low * (1 - position) + high * position;
        }
    }

    /** A whole number between two others, each of them as likely as the rest. */
    static long whole(long from, long to, double position) {
        long span = Math.abs(to - from);
        return from + Long.signum(to - from) * Math.min(span, (long) (position * (span + 1)));
    }
}
