package twiddle.pattern;

import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import twiddle.testing.DocExamples;

class ManualTest {
    @TestFactory
    List<DynamicTest> reference() {
        return DocExamples.of("docs/patterns.md");
    }
}
