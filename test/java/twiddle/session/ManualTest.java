package twiddle.session;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import twiddle.testing.DocExamples;

/** The examples of the pages about live play, each page on a fresh set. */
class ManualTest {
    @BeforeEach
    void start() {
        Session.closeShared();
        Session.shared().chooseDevice("silent");
    }

    @AfterEach
    void stop() {
        Session.closeShared();
    }

    @TestFactory
    List<DynamicTest> tutorial() {
        return DocExamples.of("docs/tutorial.md");
    }

    @TestFactory
    List<DynamicTest> sampler() {
        return DocExamples.of("docs/sampler.md");
    }

    @TestFactory
    List<DynamicTest> tidal() {
        return DocExamples.of("docs/tidal.md");
    }

    @TestFactory
    List<DynamicTest> live() {
        return DocExamples.of("docs/live.md");
    }

    @TestFactory
    List<DynamicTest> midi() {
        return DocExamples.of("docs/midi.md");
    }

    @TestFactory
    List<DynamicTest> isolation() {
        return DocExamples.of("docs/isolation.md");
    }

    @TestFactory
    List<DynamicTest> sets() {
        return DocExamples.of("docs/sets.md");
    }

    @TestFactory
    List<DynamicTest> together() {
        return DocExamples.of("docs/together.md");
    }

    @TestFactory
    List<DynamicTest> clap() {
        return DocExamples.of("docs/clap.md");
    }
}
