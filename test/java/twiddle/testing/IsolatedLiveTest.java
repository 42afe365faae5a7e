package twiddle.testing;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** Some tests of live play once more, with each plugin in a process of its own. */
@ExtendWith(Isolating.class)
class IsolatedLiveTest {
    @TestFactory
    Stream<DynamicNode> namespaces() {
        return Stream.of(
                        "timing/notes-and-steps",
                        "timing/allocates-nothing",
                        "mixer/latency-is-compensated",
                        "keeping/snapshots-apply",
                        "midi/express")
                .map(name -> name.split("/", -1))
                .map(name -> ClojureTest.suite("twiddle.live." + name[0] + "-test", name[1]));
    }
}
