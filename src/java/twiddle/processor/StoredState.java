package twiddle.processor;

import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import twiddle.base.TwiddleException;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.param.Parameters;

/** A plugin's state as plain data, for sets and preset files. */
public final class StoredState {
    private StoredState() {}

    public static Object data(PluginState state) {
        Map<Long, Double> values = new TreeMap<>();
        state.values().forEach((id, value) -> values.put(Integer.toUnsignedLong(id), value));
        Base64.Encoder base64 = Base64.getEncoder();
        return Plain.map(
                "values",
                values,
                "component",
                base64.encodeToString(state.component()),
                "controller",
                base64.encodeToString(state.controller()));
    }

    /** {@code owner} names it in messages. */
    public static PluginState read(Object data, String owner) {
        Options state = new Options(data, "the state of " + owner, "values", "component", "controller");
        Map<Integer, Double> values = new HashMap<>();
        state.entries("values")
                .forEach((id, value) -> values.put(
                        (int) Plain.integer(id, "A parameter ID", 0, Parameters.MAX_ID),
                        Plain.number(value, "A saved value of " + owner, 0, 1)));
        try {
            Base64.Decoder base64 = Base64.getDecoder();
            return new PluginState(
                    base64.decode(state.string("component").orElse("")),
                    base64.decode(state.string("controller").orElse("")),
                    values);
        } catch (IllegalArgumentException e) {
            throw new TwiddleException("The state of " + owner + " is not valid Base64: " + e.getMessage() + ".", e);
        }
    }
}
