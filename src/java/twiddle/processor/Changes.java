package twiddle.processor;

import java.util.LinkedHashMap;
import java.util.Map;

/** Normalized values that reach a processor in the same block, in order. Immutable. */
public final class Changes {
    private final int[] ids;
    private final double[] values;
    private final Gate gate;

    /** Holds changes back until it opens, so that those for several plugins land in the same block. */
    public static final class Gate {
        public static final Gate OPEN = new Gate();

        static {
            OPEN.open();
        }

        private volatile boolean open;

        public boolean isOpen() {
            return open;
        }

        public void open() {
            open = true;
        }
    }

    public Changes(Map<Integer, Double> values, Gate gate) {
        this.ids = values.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.values = values.values().stream().mapToDouble(Double::doubleValue).toArray();
        this.gate = gate;
    }

    /** Changes that wait for nothing. */
    public static Changes of(Map<Integer, Double> values) {
        return new Changes(values, Gate.OPEN);
    }

    public Gate gate() {
        return gate;
    }

    public Map<Integer, Double> toMap() {
        Map<Integer, Double> map = new LinkedHashMap<>();
        for (int i = 0; i < ids.length; i++) map.put(ids[i], values[i]);
        return map;
    }

    public int size() {
        return ids.length;
    }

    public int id(int index) {
        return ids[index];
    }

    public double value(int index) {
        return values[index];
    }

    /** A processor takes changes in the order given, and stops at the first that is not yet due. */
    public boolean isDue() {
        return gate.open;
    }
}
