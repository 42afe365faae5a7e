package twiddle.vst3;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;
import twiddle.testing.Isolating;

/** The tests of the host once more, with each plugin in a process of its own. */
class IsolatedHostTest {
    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedParameter extends ParameterTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedState extends StateTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedFeature extends FeatureTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedBus extends BusTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedEvent extends EventTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedRestart extends RestartTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedVst3Editor extends Vst3EditorTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedDialog extends DialogTest {}
}
