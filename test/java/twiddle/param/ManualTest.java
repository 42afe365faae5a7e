package twiddle.param;

import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import twiddle.testing.DocExamples;

class ManualTest {
    @TestFactory
    List<DynamicTest> packs() {
        return DocExamples.of("docs/packs.md");
    }

    @TestFactory
    List<DynamicTest> synth() {
        return DocExamples.of("docs/synth.md");
    }
}
