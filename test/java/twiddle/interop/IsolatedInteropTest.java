package twiddle.interop;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;
import twiddle.testing.Isolating;

/** The tests of JUCE and of unruly plugins once more, with each plugin in a process of its own. */
class IsolatedInteropTest {
    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedJuce extends JuceTest {}

    @Nested
    @ExtendWith(Isolating.class)
    class IsolatedUnrulyPlugins extends UnrulyPluginsTest {}
}
