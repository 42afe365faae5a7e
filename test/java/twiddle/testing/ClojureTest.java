package twiddle.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs each deftest of each namespace under test/clojure whose name ends in "-test". To run fewer, give part of a
 * namespace's name, and perhaps part of a test's: {@code -Dclojure.tests=patterns} or {@code patterns/prints}.
 */
class ClojureTest {
    private static final String SUITES = "twiddle.testing.suites";

    @TestFactory
    Stream<DynamicNode> namespaces() {
        String[] wanted = (System.getProperty("clojure.tests", "") + "/").split("/", -1);
        List<String> names = ClojureSources.namespacesUnder("test/clojure").stream()
                .filter(name -> name.endsWith("-test") && name.contains(wanted[0]))
                .toList();
        assertThat(names).as("test namespaces that match \"%s\"", wanted[0]).isNotEmpty();
        return names.stream().map(name -> suite(name, wanted[1]));
    }

    static DynamicNode suite(String namespace, String wanted) {
        List<DynamicTest> tests;
        try {
            tests = ((List<?>) ClojureSources.function(SUITES, "tests-in").invoke(namespace))
                    .stream()
                            .filter(test ->
                                    test.toString().replaceFirst("[^/]*/", "").contains(wanted))
                            .map(test -> dynamicTest(
                                    test.toString(),
                                    () -> ClojureSources.function(SUITES, "run").invoke(test)))
                            .toList();
        } catch (RuntimeException e) {
            // One namespace that does not load must not hide the others.
            return dynamicTest(namespace, () -> {
                throw e;
            });
        }
        return tests.isEmpty()
                ? dynamicTest(
                        namespace,
                        () -> assertThat(tests).as("tests in %s", namespace).isNotEmpty())
                : dynamicContainer(namespace, tests);
    }
}
