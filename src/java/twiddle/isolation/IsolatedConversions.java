package twiddle.isolation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import twiddle.param.Conversions;

/** The conversions of a plugin in another process. Measuring a parameter takes hundreds, so those are fetched in one call. */
final class IsolatedConversions implements Conversions {
    private record Question(int id, double normalized) {}

    private final Conversions remote;
    private final InstanceCalls calls;

    @SuppressWarnings("ThreadLocalUsage") // one for each plugin
    private final ThreadLocal<Map<Question, InstanceCalls.Converted>> fetched = ThreadLocal.withInitial(Map::of);

    IsolatedConversions(Conversions remote, InstanceCalls calls) {
        this.remote = remote;
        this.calls = calls;
    }

    @Override
    public <T> T batchAbout(int id, double[] positions, Supplier<T> work) {
        List<InstanceCalls.Converted> answers =
                calls.convertAll(id, Arrays.stream(positions).boxed().toList());
        Map<Question, InstanceCalls.Converted> byQuestion = new HashMap<>();
        for (int i = 0; i < positions.length; i++) byQuestion.put(new Question(id, positions[i]), answers.get(i));
        fetched.set(byQuestion);
        try {
            return work.get();
        } finally {
            fetched.remove();
        }
    }

    @Override
    public double toPlain(int id, double normalized) {
        InstanceCalls.Converted known = fetched.get().get(new Question(id, normalized));
        return known == null ? remote.toPlain(id, normalized) : known.plain();
    }

    @Override
    public String text(int id, double normalized) {
        InstanceCalls.Converted known = fetched.get().get(new Question(id, normalized));
        return known == null ? remote.text(id, normalized) : known.text();
    }

    @Override
    public double toNormalized(int id, double plain) {
        return remote.toNormalized(id, plain);
    }

    @Override
    public OptionalDouble parse(int id, String text) {
        return remote.parse(id, text);
    }
}
