package twiddle.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.Names;
import twiddle.base.TwiddleException;

/** A user's map of options, checked against the keys it may have. Keys are keywords or strings; nil means absent. */
public final class Options {
    private final String what;
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** {@code what} names the map in messages: "a render job". A null map is an empty one. */
    public Options(@Nullable Object map, String what, String... allowed) {
        this.what = what;
        if (map == null) return;
        if (!(map instanceof Map<?, ?> given)) {
            throw new TwiddleException("Expected a map for " + what + ", but got " + Plain.show(map) + ".");
        }
        List<String> known = Arrays.stream(allowed).map(name -> ":" + name).toList();
        given.forEach((key, value) -> {
            String name = key instanceof Key keyword ? keyword.name() : String.valueOf(key);
            if (!known.contains(":" + name)) {
                throw new TwiddleException("Unknown key " + Plain.show(key) + " in " + what + "."
                        + Names.suggestion(name, known) + " The keys are " + String.join(" ", known) + ".");
            }
            if (value != null) values.put(name, value);
        });
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public Optional<Object> find(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public Object require(String name) {
        return find(name).orElseThrow(() -> new TwiddleException(":" + name + " is missing from " + what + "."));
    }

    public double number(String name, double otherwise, double min, double max) {
        return has(name) ? Plain.number(values.get(name), ":" + name, min, max) : otherwise;
    }

    public int integer(String name, int otherwise, int min, int max) {
        return has(name) ? (int) Plain.integer(values.get(name), ":" + name, min, max) : otherwise;
    }

    public boolean flag(String name, boolean otherwise) {
        return has(name) ? Plain.flag(values.get(name), ":" + name) : otherwise;
    }

    public Optional<String> string(String name) {
        return find(name).map(value -> Plain.string(value, ":" + name));
    }

    public Optional<Path> path(String name) {
        return find(name).map(value -> value instanceof Path path ? path : Plain.path(value, ":" + name));
    }

    /** Empty when absent. */
    public List<Object> list(String name) {
        return has(name) ? Plain.list(values.get(name), ":" + name) : List.of();
    }

    /** Empty when absent. */
    public Map<Object, Object> entries(String name) {
        return has(name) ? Plain.entries(values.get(name), ":" + name) : Map.of();
    }
}
