package twiddle.pattern.functions;

import java.util.List;
import twiddle.data.Plain;
import twiddle.pattern.PatternNode;

/** The numbers of samples, where the name or the number is itself a pattern: bd:&lt;0 1&gt;, [bd sd]:2. */
public final class SampleNumbers {
    private SampleNumbers() {}

    /** The names give the rhythm, and the number is read at each one's onset. */
    public static PatternNode on(PatternNode names, PatternNode numbers) {
        PatternArgument<Long> number =
                PatternArgument.whole(numbers, "The number of a sample", -999_999_999, 999_999_999);
        return new PatternNode(names.load().under(number.load()), List.of(), number.applied(names, (hap, n) -> {
            String name = hap.value() instanceof Number
                    ? Plain.show(hap.value())
                    : hap.value().toString();
            return hap.withValue(name.replaceFirst(":-?[0-9]*$", "") + ":" + n);
        }));
    }
}
