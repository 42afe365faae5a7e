package twiddle.api;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.JavaData;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.device.Driver;
import twiddle.pattern.Patterns;
import twiddle.render.AudioSink;
import twiddle.session.PluginOperations;
import twiddle.session.Session;
import twiddle.session.SweepOperations;
import twiddle.sweep.results.ResultsTable;

/**
 * A set of plugins to play, render, sweep and map. Any thread may call it. A mistake is a {@link Failure}, and leaves
 * the set as it was.
 *
 * <p>Jobs and results are maps with the keys that the manual gives, as strings with no colon. Results hold only
 * strings, Long, Double, Boolean, lists and maps, and cannot be changed. The exception is "samples", a
 * {@code float[][]} by channel that a job with "samples?" gives. Such an array, or such a result, can be an "input".
 */
public final class Twiddle implements AutoCloseable {
    private final Session session;

    /** Says what was wrong, with which value, and what to do. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Failure(Throwable cause) {
            super(cause.getMessage(), cause);
        }
    }

    /** Plays on the first device that works, which opens when something first needs it. */
    public Twiddle() {
        session = new Session();
    }

    /** Plays on "jack", "system" or "silent". */
    public Twiddle(String device) {
        run(() -> Driver.requireKnown(device));
        this();
        session.chooseDevice(device);
    }

    /** The installed plugins, each with its "name", "vendor", "category" and "path". */
    public List<Map<String, @Nullable Object>> plugins() {
        return call(
                () -> PluginOperations.available().stream().map(Twiddle::result).toList());
    }

    /** Loads a plugin by name or path, or an {@code AudioProcessor} by its class's name, under a key of your choice. */
    public void load(String key, String plugin) {
        run(() -> session.plugins().load(key, plugin, null));
    }

    /** Removes a plugin, with its patterns. */
    public void unload(String key) {
        run(() -> session.plugins().unload(key));
    }

    /** Chains plugins into the mixer. An instrument in no track plays on one of its own. */
    public void track(String name, String... keys) {
        run(() -> session.mixer().track(name, Arrays.stream(keys).map(Key::of).toList()));
    }

    /** A plugin's parameters, each with its "id", "key", "title", "units", "value", "normalized" and "display". */
    public List<Map<String, @Nullable Object>> params(String key) {
        return call(
                () -> session.params().list(key).stream().map(Twiddle::result).toList());
    }

    /** Sets a parameter, named by key or title, to a number in its own units, display text ("2 kHz") or a boolean. */
    public void set(String key, String parameter, Object value) {
        run(() -> session.params().set(key, Collections.singletonMap(parameter, value)));
    }

    /** Sets a parameter from 0 to 1. */
    public void setNormalized(String key, String parameter, double value) {
        run(() -> session.params().set(key, Map.of(parameter, new Norm(value))));
    }

    public void bpm(double tempo) {
        run(() -> session.patterns().bpm(tempo, null));
    }

    /**
     * Starts or replaces the pattern of this name at the next bar.
     *
     * @param notes mini-notation, {@code "c3 [eb3 g3]"}, or pattern data, {@code "(fast 2 [60 67])"}
     */
    public void play(String name, String key, String notes) {
        run(() -> session.patterns().play(Map.of(name, Patterns.notes(Key.of(key), Patterns.read(notes))), null));
    }

    /** As {@link #play}, with a parameter's values: {@code "200 800"}, or {@code "(between 200 4000 (sine))"}. */
    public void automate(String name, String key, String parameter, String values) {
        run(() -> session.patterns()
                .play(Map.of(name, Patterns.automate(Key.of(key), parameter, Patterns.read(values))), null));
    }

    /** Stops a pattern at the next bar. */
    public void stop(String name) {
        run(() -> session.patterns().stop(List.of(name)));
    }

    /** Renders the job's "chain", or with none this set, on copies of its plugins. Gives the length and levels. */
    public Map<String, @Nullable Object> render(Map<String, ?> job) {
        return call(() -> result(session.render(job, AudioSink.NONE)));
    }

    /** Renders a chain at each point of a design, in worker processes. Gives a row for each, read when it is asked for. */
    public List<Map<String, @Nullable Object>> sweep(Map<String, ?> job) {
        ResultsTable rows = call(() -> SweepOperations.run(job));
        return new AbstractList<>() {
            @Override
            public Map<String, @Nullable Object> get(int index) {
                return call(() -> JavaData.map(rows.get(index), UnaryOperator.identity()));
            }

            @Override
            public int size() {
                return rows.size();
            }
        };
    }

    /** The "size" and "controls" of a plugin's editor, each control with its place and the "param" that it moves. */
    public Map<String, @Nullable Object> map(String key) {
        return call(() -> result(session.editors().map(key, null).map()));
    }

    /** Stops the sound and unloads the plugins. */
    @Override
    public void close() {
        run(session::close);
    }

    private static Map<String, @Nullable Object> result(Data value) {
        return JavaData.map((Map<?, ?>) value.data(), UnaryOperator.identity());
    }

    private static void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    private static <T> T call(Supplier<T> work) {
        try {
            return work.get();
        } catch (TwiddleException e) {
            throw new Failure(e);
        }
    }
}
